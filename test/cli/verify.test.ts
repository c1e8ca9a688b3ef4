import { expect, test } from "vitest";
import { folderWith, route } from "../support/command.js";

const TABLE = "CREATE TABLE t (x DECFLOAT(16), price NUMERIC(9,2));";

function verify(sql, ...flags) {
  return folderWith({ "a.sql": sql, "z.sql": TABLE }).run([
    "verify",
    ...route("firebird", "mimer"),
    ...flags,
  ]);
}

test.each([[["."]], [["a.sql", "--schema", "z.sql"]]])(
  "counts what agrees, with the types from %j",
  (args) => {
    const { stdout, status } = verify("SELECT CAST(price AS INTEGER) AS whole FROM t", ...args);
    expect(stdout).toMatch(/^Checked ([1-9]\d*) rewritten expressions?: \1 agreed/);
    expect(status).toBe(0);
  },
);

test("shows a difference with its place and values", () => {
  const sql = "\nSELECT x / 3 AS third FROM t";
  const { stdout, status } = verify(sql, ".");
  expect(stdout).toMatch(
    /^a\.sql:2:10: differs, with a warning \[decimal-float\][^]*when +x = .*\n +Firebird gives +0\.3/,
  );
  expect(status).toBe(0);
  expect(verify(sql, ".", "--fail-on", "warning").status).toBe(1);
});

test("fails on a difference that no warning declares", () => {
  const folder = folderWith({
    "a.sql": "CREATE TABLE t (a INTEGER); SELECT CAST(a AS DOUBLE PRECISION) / 2 AS half FROM t",
    "wrong.json": JSON.stringify({ types: { "DOUBLE PRECISION": "INTEGER" } }),
  });
  const { stdout, status } = folder.run([
    "verify",
    ...route("firebird", "mimer"),
    "a.sql",
    "--overrides",
    "wrong.json",
  ]);
  expect(stdout).toContain("differs, with no warning");
  expect(status).toBe(1);
});

test("never counts the unchecked or the untranslated as agreeing", () => {
  const sql = "CREATE SEQUENCE g; SELECT GEN_ID(g, 5) AS id FROM rdb$database; SELEC;";
  const { stdout, status } = verify(sql, "a.sql", "--list-unchecked");
  expect(stdout).toMatch(
    /a\.sql:1:27: not checked: [^]*Checked 0 [^]*Could not check 1 [^]*not checked: 1 statement/,
  );
  expect(status).toBe(1);
});
