// Small pieces of SQL whose translations make up docs/dialects.md.
import { createTranslator, type Options, type Translation } from "../../src/index.js";

export const SOURCES = ["firebird", "mimer", "sql99"] as const;
export type Source = (typeof SOURCES)[number];

const COLUMNS = "i INTEGER, j INTEGER, n DECIMAL(9, 2), x DOUBLE PRECISION, d DATE, ts TIMESTAMP, ok BOOLEAN";
const DEFINITIONS: Record<string, string> = {
  dom: "CREATE DOMAIN dom AS INTEGER",
  u: "CREATE TABLE u (id INTEGER NOT NULL PRIMARY KEY, k INTEGER, CONSTRAINT positive CHECK (k > 0))",
  idx: "CREATE INDEX idx ON u (k)",
  v: "CREATE VIEW v AS SELECT id FROM u",
  seq: "CREATE SEQUENCE seq",
  p: "CREATE PROCEDURE p (IN a INTEGER) MODIFIES SQL DATA DELETE FROM u WHERE id = a",
};

/** What the samples refer to, by name. */
const SCHEMAS: Record<Source, Record<string, string>> = {
  firebird: {
    ...DEFINITIONS,
    t: `CREATE TABLE t (${COLUMNS}, s VARCHAR(20), r VARCHAR(20), b VARBINARY(16), f DECFLOAT)`,
    e: "CREATE EXCEPTION e 'no'",
    p: "CREATE PROCEDURE p (a INTEGER) AS BEGIN DELETE FROM u WHERE id = :a; END",
    trg: "CREATE TRIGGER trg FOR u BEFORE INSERT AS BEGIN NEW.k = 1; END",
  },
  mimer: {
    ...DEFINITIONS,
    t: `CREATE TABLE t (${COLUMNS}, s NVARCHAR(20), r NVARCHAR(20), b VARBINARY(16))`,
  },
  sql99: { ...DEFINITIONS, t: `CREATE TABLE t (${COLUMNS}, s VARCHAR(20), r VARCHAR(20), b BLOB(16))` },
};

/** The definitions that the sample names, and those that they name. */
function schemaFor(sql: string, source: Source): string {
  const named = (text: string): string[] =>
    Object.entries(SCHEMAS[source]).flatMap(([name, definition]) =>
      text.split(/\W/).includes(name) ? definition : [],
    );
  return named([sql, ...named(sql)].join(" "))
    .map((definition) => `${definition};`)
    .join("\n");
}

export function translateSample(sql: string, from: Source, to: Options["to"]): Translation {
  const options = { from, to, schema: schemaFor(sql, from), now: new Date("2026-01-01") };
  return createTranslator(options).translate(sql);
}
