// The table that random expressions read: ordinary values, boundary values and NULLs.
import type { Source } from "./grammar.js";

type Spelling = string | Partial<Record<Source, string>>;

const date = (text: string) => `DATE '${text}'`;
const time = (text: string) => `TIME '${text}'`;
const stamp = (text: string) => `TIMESTAMP '${text}'`;
const standard = (type: string) => ({ mimer: type, sql99: type });

/** Each column's type, and its value in each row but the last, which is all NULLs. */
const COLUMNS: Record<string, [Spelling, string[]]> = {
  small: ["SMALLINT", ["3", "-32768", "32767", "0", "-1", "12"]],
  whole: ["INTEGER", ["7", "-7", "2147483647", "0", "-2147483648", "31"]],
  big: ["BIGINT", ["10", "-3", "4000000000", "0", "9007199254740993", "-250"]],
  few: ["INTEGER", ["1", "2", "0", "3", "-1", "5"]],
  price: ["NUMERIC(9,2)", ["2.50", "-2.50", "9999999.99", "0.00", "-0.05", "19.99"]],
  rate: ["DECIMAL(6,3)", ["0.499", "-1.505", "999.995", "0.000", "0.001", "2.675"]],
  total: ["NUMERIC(15,4)", ["1234.5678", "-0.5000", "99999.9999", "0.0000", "1.0050", "-77.7750"]],
  ratio: ["DOUBLE PRECISION", ["2.5E0", "-0.5E0", "1.005E0", "0E0", "-123456.789E0", "3E0"]],
  digits: ["VARCHAR(12)", ["'2.5'", "' -17 '", "'0.004'", "'1e2'", "'-.995'", "'4x'"]],
  word: ["VARCHAR(8)", ["'abc'", "'a b '", "''", "' '", "'Ab%c_'", "'bcabc'"]],
  code: ["CHAR(4)", ["'ab'", "'abcd'", "''", "' a'", "'b'", "'abc'"]],
  octs: [
    { firebird: "VARCHAR(6) CHARACTER SET OCTETS", ...standard("VARBINARY(6)") },
    ["X'0102'", "X'010200'", "X''", "X'00'", "X'FF2500'", "X'20'"],
  ],
  flag: ["BOOLEAN", ["TRUE", "FALSE", "TRUE", "FALSE", "TRUE", "FALSE"]],
  born: [
    "DATE",
    ["2024-01-31", "2024-02-29", "2023-02-28", "1999-12-31", "2021-01-01", "1970-06-15"].map(date),
  ],
  opens: [
    { firebird: "TIME", ...standard("TIME(4)") },
    ["10:00:00", "23:59:59.9999", "00:00:00", "12:30:15.5", "01:02:03", "18:45:00.25"].map(time),
  ],
  seen: [
    { firebird: "TIMESTAMP", ...standard("TIMESTAMP(4)") },
    [
      "2024-01-31 10:00:00",
      "2023-12-31 23:59:59.9999",
      "2024-03-01 00:00:00",
      "2000-02-29 12:30:15.5",
      "2021-01-03 01:02:03",
      "1969-07-20 20:17:40.25",
    ].map(stamp),
  ],
  term: [
    standard("INTERVAL YEAR(3) TO MONTH"),
    ["1-0", "-0-1", "0-11", "0-0", "20-6", "-3-2"].map((text) => `INTERVAL '${text}' YEAR TO MONTH`),
  ],
  span: [
    standard("INTERVAL DAY(3) TO SECOND(2)"),
    ["1 00:00:00", "-0 00:00:01.5", "99 23:59:59.99", "0 00:00:00", "3 12:00:00", "-10 06:30:00"].map(
      (text) => `INTERVAL '${text}' DAY TO SECOND(2)`,
    ),
  ],
};

export const ROW_COUNT = 7;

/** The statements that create and fill the table `sample`, whose rows are numbered from 0 in `id`. */
export function tableScript(source: Source) {
  const columns = Object.entries(COLUMNS).flatMap(([name, [spelling, values]]) => {
    const type = typeof spelling === "string" ? spelling : spelling[source];
    return type ? [{ name, type, values }] : [];
  });
  const rowOf = (id: number) => [id, ...columns.map(({ values }) => values[id] ?? "NULL")].join(", ");
  return [
    `CREATE TABLE sample (id INTEGER, ${columns.map(({ name, type }) => `${name} ${type}`).join(", ")})`,
    ...Array.from({ length: ROW_COUNT }, (_, id) => `INSERT INTO sample VALUES (${rowOf(id)})`),
  ];
}
