import { expect, test } from "vitest";
import { translated } from "../support/translation.js";

const schema = "CREATE TABLE t (n INTEGER, d DATE);";

test.each([
  "SELECT d + 1 FROM t",
  "SELECT d - d FROM t",
  "INSERT INTO t (n) VALUES (-2.5)",
  "UPDATE t SET n = 2.5",
])("%s warns without the schema, and not with it", (sql) => {
  const route = { from: "firebird", to: "mimer" } as const;
  expect(translated(sql, route).warnings).toEqual(["unknown-type"]);
  expect(translated(sql, route, schema).warnings).toEqual([]);
});

test("nothing is said where no type could make a difference", () => {
  expect(
    translated("INSERT INTO t VALUES (2); SELECT n * 2, 1 - n FROM t", { from: "firebird", to: "mimer" })
      .warnings,
  ).toEqual([]);
  expect(translated("INSERT INTO t VALUES (2.5)", { from: "firebird", to: "postgres" }).warnings).toEqual([]);
  expect(translated("SELECT n + 1 FROM t", { from: "mimer", to: "firebird" }).warnings).toEqual([]);
});

test("a line that needs a variable of a type that is not known fails alone", () => {
  const sql = `CREATE EXCEPTION e 'no';
    CREATE PROCEDURE p AS BEGIN EXCEPTION e (SELECT s FROM missing('x')); END;`;
  const { errors, warnings } = translated(sql, { from: "firebird", to: "mimer" });
  expect(errors).toEqual([]);
  expect(warnings).toContain("line-fails");
});
