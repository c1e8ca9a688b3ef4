import { expect, test } from "vitest";
import { type Overrides, translate } from "../../src/index.js";
import { oneLine } from "../support/translation.js";

function withOverrides(sql: string, overrides: Overrides) {
  const { statements, diagnostics } = translate(sql, { from: "firebird", to: "postgres", overrides });
  return {
    texts: statements.map((statement) => oneLine(statement.sql)),
    codes: diagnostics.map(({ code }) => code),
  };
}

test("a type is matched by its meaning, not by its spelling", () => {
  const { texts, codes } = withOverrides("CREATE TABLE t (a BLOB SUB_TYPE 1, b BLOB)", {
    types: { "blob sub_type text": "VARCHAR(4000)" },
  });
  expect(texts[0]?.toLowerCase()).toBe(`create table t (a varchar(4000) collate "c", b bytea)`);
  expect(codes).toContain("overridden");
});

test("a domain keeps its name over the chosen type, which may be one that only the target has", () => {
  const { texts } = withOverrides("CREATE DOMAIN guid AS CHAR(36); CREATE TABLE t (a guid, b elsewhere);", {
    domains: { guid: "uuid", ELSEWHERE: "INTEGER" },
  });
  expect(texts.map((text) => text.toLowerCase())).toEqual([
    "create domain guid as uuid",
    "create table t (a guid, b integer)",
  ]);
});

test("a chosen type gets neither the collation nor the limit of the one it replaces", () => {
  const { texts } = withOverrides(
    "CREATE DOMAIN flag AS CHAR(1); CREATE TABLE t (a CHAR(2), g CHAR(16) CHARACTER SET OCTETS);",
    {
      domains: { flag: "BOOLEAN" },
      types: { "CHAR(2)": "INTEGER", "CHAR(16) CHARACTER SET OCTETS": "uuid" },
    },
  );
  expect(texts).toEqual(["CREATE DOMAIN flag AS BOOLEAN", "CREATE TABLE t (a INTEGER, g uuid)"]);
});

test("an external function becomes the target's, and is not declared", () => {
  const declaration =
    "DECLARE EXTERNAL FUNCTION strlen CSTRING(80) RETURNS INTEGER BY VALUE ENTRY_POINT 'len' MODULE_NAME 'udf';";
  const { texts } = withOverrides(`${declaration} SELECT strlen('abc') FROM rdb$database;`, {
    functions: { strlen: "length" },
  });
  expect(texts).toHaveLength(1);
  expect(texts[0]).toMatch(/^SELECT length\('abc'\)/i);
});

test("an override that is not SQL is an error", () => {
  expect(withOverrides("CREATE TABLE t (a INTEGER)", { types: { INTEGER: "NUMERIC(" } }).codes).toContain(
    "bad-override",
  );
});
