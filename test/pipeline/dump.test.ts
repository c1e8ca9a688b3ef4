import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { type SourceName, sourceDialect, type TargetName, targetDialect } from "../../src/dialects/index.js";
import { DumpTranslator } from "../../src/pipeline/dump/index.js";
import { type StatementResult, StatementTranslator } from "../../src/pipeline/statement.js";
import { NOW } from "../support/translation.js";

function translators(from: SourceName, to: TargetName) {
  const settings = { source: sourceDialect(from), target: targetDialect(to), now: NOW };
  const behind = new StatementTranslator(settings);
  const slowRows = vi.spyOn(behind, "translate");
  return { quick: new DumpTranslator(behind, settings), whole: new StatementTranslator(settings), slowRows };
}

function outcome({ statements, findings, failed, subject }: StatementResult) {
  return { statements, findings: findings.toSorted((a, b) => a.at - b.at), failed, subject };
}

const digits = (least: number, most: number) =>
  fc.stringOf(fc.constantFrom(..."0012345999"), { minLength: least, maxLength: most });
const joined = (...parts: (fc.Arbitrary<string> | string)[]) =>
  fc
    .tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part)))
    .map((all) => all.join(""));
const between = (min: number, max: number) =>
  fc.integer({ min, max }).map((each) => String(each).padStart(2, "0"));
const maybe = (part: fc.Arbitrary<string>) => fc.oneof(fc.constant(""), part);

const sign = fc.constantFrom("", "", "-");
const number = fc.oneof(
  { weight: 8, arbitrary: joined(sign, digits(1, 5), maybe(joined(".", digits(1, 3)))) },
  joined(sign, digits(9, 20)),
  joined(digits(1, 2), ".", digits(0, 9), maybe(joined("E", sign, digits(1, 2)))),
);
const text = fc
  .array(fc.constantFrom(..."aaaZ 1,)", "''", "\\", "é", "€", "я", "😀", "\n", "--"), { maxLength: 4 })
  .map((pieces) => `'${pieces.join("")}'`);
const day = joined(
  fc.constantFrom("1900", "1999", "2024", "2100", "1500"),
  "-",
  between(1, 12),
  "-",
  between(25, 31),
);
const clock = joined(
  between(0, 24),
  ":",
  fc.constantFrom("00:00", "59:59", "07:30"),
  maybe(joined(".", digits(1, 5))),
);
const typed = (word: string, value: fc.Arbitrary<string>) =>
  joined(fc.constantFrom(`${word} `, ""), "'", value, "'");
const date = fc.oneof({ weight: 5, arbitrary: typed("DATE", day) }, fc.constantFrom("'4.12.14'", "'now'"));
const timestamp = typed("TIMESTAMP", joined(day, " ", clock));
const other = fc.constantFrom("TRUE", "X'00FF'", "X'01'", "N'é'", "DEFAULT", "1 + 1", "?");

const COLUMNS = [
  ...[
    "SMALLINT",
    "INTEGER",
    "BIGINT",
    "NUMERIC(4,2)",
    "DECIMAL(9,1)",
    "REAL",
    "DOUBLE PRECISION",
    "VARCHAR(4)",
  ].map((type) => [type, number] as const),
  ...["CHAR(3)", "VARCHAR(3)", "VARCHAR(9)", "NCHAR VARYING(3)", "BLOB"].map((type) => [type, text] as const),
  ["DATE", date],
  ["TIMESTAMP", date],
  ["TIMESTAMP", timestamp],
  ["TIME", typed("TIME", clock)],
  ["BOOLEAN", other],
] as const;

const dump = fc.array(fc.constantFrom(...COLUMNS), { minLength: 1, maxLength: 3 }).chain((columns) => {
  const cells = columns.map(([, usual]) =>
    fc.oneof(
      { weight: 20, arbitrary: usual },
      { weight: 2, arbitrary: fc.constant("NULL") },
      fc.oneof(number, text, date, other),
    ),
  );
  return fc.record({
    table: fc.constantFrom("t", "t", "t", "t", "absent"),
    definition: fc.constant(
      `CREATE TABLE t (${columns.map(([type], index) => `c${index} ${type}`).join(", ")})`,
    ),
    rows: fc.array(fc.tuple(...cells), { minLength: 40, maxLength: 60 }),
  });
});

test.each([
  ["sql99", "firebird"],
  ["firebird", "mimer"],
  ["firebird", "sql99"],
  ["firebird", "postgres"],
  ["mimer", "firebird"],
] as const)("gives a dump's rows the same text and findings either way, from %s to %s", (from, to) => {
  let quickRows = 0;
  const property = fc.property(dump, ({ table, definition, rows }) => {
    const { quick, whole, slowRows } = translators(from, to);
    const statements = [definition, ...rows.map((row) => `INSERT INTO ${table} VALUES (${row.join(",  ")})`)];
    for (const sql of statements)
      expect(outcome(quick.translate(sql)), sql).toEqual(outcome(whole.translate(sql)));
    quickRows += statements.length - slowRows.mock.calls.length;
  });
  fc.assert(property, { seed: 6, numRuns: Number(process.env.RUNS ?? 30), endOnFailure: true });
  expect(quickRows).toBeGreaterThan(200);
});

test("forgets a shape when its table changes", () => {
  const { quick, whole } = translators("firebird", "mimer");
  const rows = Array(4).fill("INSERT INTO t VALUES ('2024-01-31')");
  const script = ["CREATE TABLE t (a VARCHAR(10))", ...rows, "RECREATE TABLE t (a DATE)", ...rows];
  const [short, long] = [quick, whole].map((each) =>
    script.map((sql) => each.translate(sql).statements.at(-1)?.sql),
  );
  expect(short).toEqual(long);
  expect(short?.at(-1)).toBe("INSERT INTO t VALUES (DATE '2024-01-31')");
});
