import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { equisql, folderWith, root, route } from "../support/command.js";
import { debianFile, isql } from "../support/firebird.js";

const CREATE = "CREATE DATABASE 'test.fdb' DEFAULT CHARACTER SET UTF8;\n";

function rowsAfter(script, query) {
  const result = isql(folderWith().path, `${script}\nCOMMIT; SET LIST ON; ${query}`);
  expect(result).toMatchObject({ status: 0, stderr: "" });
  return result.stdout;
}

const translated = (input, from = "firebird") => equisql(route(from, "firebird3"), { input }).stdout;

test("isql runs the whole translation of Firebird's sample database", () => {
  const employee = gunzipSync(readFileSync(debianFile("firebird3.0-examples", /employee\.sql\.gz$/)));
  const query = "SELECT COUNT(*), SUM(salary) FROM employee; SELECT * FROM org_chart;";
  expect(rowsAfter(translated(employee), query)).toBe(rowsAfter(employee, query));
});

test("the example gives the same rows after a trip through Mimer", () => {
  const shop = readFileSync(join(root, "examples/shop.sql"), "utf8");
  const mimer = equisql(route("firebird", "mimer"), { input: shop }).stdout;
  const rows = (script) => rowsAfter(`${CREATE}SET LIST ON;\n${script}`, "").replace(/ +/g, " ");
  expect(rows(translated(mimer, "mimer"))).toBe(rows(shop));
});

test("no text in a routine ends it early", () => {
  const text = "^ ^^ ; SET TERM ; ^ -- é";
  const script = `CREATE FUNCTION f RETURNS VARCHAR(40) AS BEGIN /* ^1^ ' */ RETURN '${text}'; END;
    CREATE FUNCTION g RETURNS INTEGER AS BEGIN RETURN 1; END; -- ^ '`;
  expect(rowsAfter(CREATE + translated(script), "SELECT f(), g() FROM rdb$database;")).toContain(text);
});

test("DDL can follow data", () => {
  const script =
    "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (7); CREATE INDEX i ON t (a); ALTER TABLE t ADD b INTEGER;";
  expect(rowsAfter(CREATE + translated(script, "mimer"), "SELECT a, b FROM t;")).toMatch(/A +7\s+B +<null>/);
});
