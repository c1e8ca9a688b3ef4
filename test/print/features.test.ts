import { expect, test } from "vitest";
import { sourceDialect, targetDialect, trusted } from "../../src/dialects/index.js";
import { dialectsWith, findMissingFeatures } from "../../src/dialects/missing-features.js";
import { parse } from "./support.js";

function missing(sql, from, dialect, use?) {
  return findMissingFeatures(parse(sql, sourceDialect(from)), dialect, use).map((each) => each.description);
}

test.each([
  ["SELECT FIRST 1 DATEADD(1 DAY TO d) FROM t", "firebird", "mimer", ["FIRST or SKIP", "DATEADD"]],
  ["SELECT a FROM t EXCEPT SELECT CAST(b AS CLOB) FROM u", "sql99", "firebird", ["EXCEPT", "the type CLOB"]],
  ["SELECT LIST(a), LIST(b) FROM t", "firebird", "postgres", ["the function LIST"]],
  ["SELECT COUNT(*) FILTER (WHERE a) FROM t", "firebird", "firebird", ["FILTER"]],
  ["SELECT COUNT(*) FILTER (WHERE a) FROM t", "firebird", "firebird4", []],
  ["INSERT INTO t VALUES (N'a')", "mimer", "firebird", []],
])("%s, from %s, lacks in %s: %j", (sql, from, to, descriptions) => {
  expect(missing(sql, from, targetDialect(to))).toEqual(descriptions);
});

test("what is unconfirmed is read, and written only when the dialect is trusted", () => {
  const [sql, mimer] = ["SELECT a FROM t ORDER BY a NULLS LAST", sourceDialect("mimer")];
  expect(missing(sql, "mimer", mimer, "read")).toEqual([]);
  expect(missing(sql, "mimer", mimer, "write")).toEqual(["NULLS FIRST or NULLS LAST"]);
  expect(missing(sql, "mimer", trusted(mimer), "write")).toEqual([]);
});

test("names the dialects that have a feature, with a version where it matters", () => {
  expect(dialectsWith("dateAdd")).toEqual(["Firebird"]);
  expect(dialectsWith("lateral")).toEqual(["Firebird 4", "SQL-99"]);
  expect(dialectsWith("except")).toEqual(["SQL-99", "Mimer"]);
});
