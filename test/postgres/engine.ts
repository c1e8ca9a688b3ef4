import { emptyPostgres } from "../support/pglite.js";

const KINDS = {
  boolean: [16],
  binary: [17],
  number: [20, 21, 23, 700, 701, 1700],
  datetime: [1082, 1083, 1114],
};

/** Nothing that we write may depend on these, so the tests run with unusual ones. */
const SETTINGS = "SET DateStyle = 'German, DMY'; SET IntervalStyle = iso_8601";

const isoDate = (text) => text.replace(/^(\d\d)\.(\d\d)\.(\d{4})/, "$3-$2-$1");

/** A cell as the cases write it. */
const CELLS = {
  boolean: (text) => (text === "t" ? "TRUE" : "FALSE"),
  binary: (text) => text.slice(2).toUpperCase(),
  number: (text) => text,
  datetime: isoDate,
};

const parsers = Object.fromEntries(
  Object.entries(KINDS).flatMap(([kind, types]) => types.map((type) => [type, CELLS[kind]])),
);

/** An empty database, as a function from statements to the rows of the last one that gives any. */
export async function emptyDatabase() {
  const engine = await emptyPostgres();
  await engine.exec(SETTINGS);
  return async (statements: readonly { sql: string }[]) => {
    let rows: unknown[][] = [];
    for (const { sql } of statements) {
      const result = await engine.query<unknown[]>(sql, [], { rowMode: "array", parsers });
      if (result.fields.length > 0) rows = result.rows;
    }
    return rows.map((row) => row.map((cell) => String(cell).trimEnd()));
  };
}
