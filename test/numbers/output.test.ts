import { describe, expect, test } from "vitest";
import { translated } from "../support/translation.js";

const FIREBIRD = `CREATE DOMAIN positive AS NUMERIC(9,2) CHECK (VALUE > 0);
  CREATE TABLE t (i INTEGER, s SMALLINT, p NUMERIC(9,2), f DOUBLE PRECISION, w VARCHAR(9));`;
const MIMER = "CREATE TABLE t (i INTEGER, b BIGINT, p DECIMAL(9,2), wide DECIMAL(17,9), r REAL);";

const fromFirebird = (sql: string, to = "sql99") => translated(sql, { from: "firebird", to }, FIREBIRD);
const fromMimer = (sql: string, to = "firebird") => translated(sql, { from: "mimer", to }, MIMER);

describe("the plainest form", () => {
  test.each([
    ["SELECT CAST(p AS NUMERIC(18,4)), i + 1 FROM t", "SELECT CAST(p AS NUMERIC(19,4)), i + 1 FROM t"],
    ["SELECT 1.00 / 3.00 FROM t", "SELECT 0.3333 FROM t"],
    ["INSERT INTO t (i, p) VALUES (1.5, '9.995')", "INSERT INTO t (i, p) VALUES (2, 10.00)"],
    ["DELETE FROM t WHERE i = '7' AND f > 0", "DELETE FROM t WHERE i = 7 AND f > 0"],
    ["UPDATE t SET p = ROUND(p * 1.075, 2)", "UPDATE t SET p = equisql_round_5_to_2(p * 1.075)"],
    ["UPDATE t SET p = ? WHERE i = ? + 1", "UPDATE t SET p = ? WHERE i = ? + 1"],
    [
      "DELETE FROM t WHERE p = ? OR ? IS NULL",
      "DELETE FROM t WHERE p = ? OR CAST(? AS NUMERIC(10,2)) IS NULL",
    ],
    ["DELETE FROM t WHERE ? IS NULL", "DELETE FROM t WHERE CAST(? AS VARCHAR(5000)) IS NULL"],
    [
      "SELECT AVG(i) FROM t",
      "SELECT equisql_divide(CAST(SUM(i) AS BIGINT), CAST(COUNT(i) AS BIGINT)) FROM t",
    ],
    [
      "SELECT CAST(i AS TYPE OF positive), CAST(i AS positive) FROM t",
      "SELECT CAST(i AS NUMERIC(10,2)), CAST(i AS positive) FROM t",
    ],
  ])("of %s in SQL-99", (sql, written) => {
    expect(fromFirebird(sql)).toMatchObject({ last: written, warnings: [] });
  });

  test.each([
    ["SELECT i + 1, s + 1, i / 2 FROM t", "SELECT CAST(i AS BIGINT) + 1, s + 1, i / 2 FROM t"],
    ["UPDATE t SET i = i + 1, p = p * 1.075", "UPDATE t SET i = i + 1, p = p * 1.075"],
    [
      "SELECT p / 3, AVG(i) FROM t GROUP BY p",
      "SELECT DIV(p * 100, 3) * 0.01, SUM(i) / COUNT(i) FROM t GROUP BY p",
    ],
    ["SELECT 1e0 / 3, f * 2e0 FROM t", "SELECT CAST(1e0 AS DOUBLE PRECISION) / 3, f * 2e0 FROM t"],
  ])("of %s on PostgreSQL", (sql, written) => {
    expect(fromFirebird(sql, "postgres")).toMatchObject({ last: written, warnings: [] });
  });

  test("Firebird's own arithmetic stays as it is written", () => {
    const sql =
      "SELECT p / 3, CAST(w AS INTEGER), MOD(p, 2), 0xFF, 'x' || f, ROUND(f, 2) FROM t WHERE i = '7'";
    expect(fromFirebird(sql, "firebird")).toMatchObject({ statements: [sql], diagnostics: [] });
  });

  test("a quotient that is cut again needs only those decimals", () => {
    expect(fromMimer("UPDATE t SET p = p / 3")).toMatchObject({
      last: "UPDATE t SET p = p / 3",
      warnings: [],
    });
  });

  test("nested rewrites grow linearly, and keep each ? once", () => {
    const nested = Array.from({ length: 40 }).reduce(
      (inner) => `CAST(${inner} / 1.5 AS NUMERIC(9,2))`,
      "CAST(? AS INTEGER)",
    );
    const { last } = fromFirebird(`SELECT ${nested} FROM t`);
    expect(last.length).toBeLessThan(40 * 150);
    expect(last.match(/\?/g)).toHaveLength(1);
  });
});

describe("types", () => {
  test.each([
    ["firebird", "NUMERIC(4,2)", "sql99", "NUMERIC(5,2)"],
    ["firebird", "DECIMAL(4,2)", "mimer", "DECIMAL(10,2)"],
    ["firebird", "NUMERIC(15,2)", "postgres", "NUMERIC(19,2)"],
    ["firebird", "FLOAT", "mimer", "REAL"],
    ["firebird4", "INT128", "mimer", "INTEGER(39)"],
    ["mimer", "INTEGER(3)", "postgres", "NUMERIC(3)"],
    ["mimer", "FLOAT", "firebird", "DOUBLE PRECISION"],
  ])("%s's %s is %s's %s", (from, type, to, written) => {
    expect(translated(`CREATE TABLE t (x ${type})`, { from, to })).toMatchObject({
      last: `CREATE TABLE t (x ${written})`,
      warnings: [],
    });
  });

  test("a declared precision becomes a CHECK, which follows a change of the type", () => {
    expect(fromMimer("CREATE DOMAIN d AS INTEGER(2)").last).toBe(
      "CREATE DOMAIN d AS SMALLINT CHECK (VALUE BETWEEN -99 AND 99)",
    );
    expect(fromMimer("CREATE TABLE u (x DECIMAL(3,1))").last).toContain(
      "CONSTRAINT u_x_digits CHECK (x BETWEEN -99.9 AND 99.9)",
    );
    const changed = fromMimer("ALTER TABLE t ALTER COLUMN p SET DATA TYPE DECIMAL(10,2)").statements.join(
      " ",
    );
    expect(changed).toMatch(
      /DROP CONSTRAINT t_p_digits.*NUMERIC\(10,2\).*ADD CONSTRAINT t_p_digits CHECK \(p BETWEEN -99999999.99/,
    );
  });
});

describe("diagnostics", () => {
  test.each([
    ["CREATE TABLE u (x DECIMAL(30,2))", "number-overflow"],
    ["SELECT b * b FROM t", "number-overflow"],
    ["SELECT p / i FROM t", "number-digits"],
    ["SELECT 0.12345678901234567890123 FROM t", "number-digits"],
    ["CREATE TABLE u (x FLOAT(20))", "decimal-float"],
    ["SELECT CAST(r AS VARCHAR(20)) FROM t", "float-text"],
    ["SELECT i FROM t WHERE r = wide", "float-comparison"],
    ["SELECT POWER(i, r) FROM t", "number-function"],
    ["SELECT CAST(1000 AS DECIMAL(3)) FROM t", "always-fails"],
    ["SELECT x / y FROM elsewhere", "unknown-type"],
  ])("%s warns of %s on Firebird", (sql, code) => {
    expect(fromMimer(sql).warnings).toEqual([code]);
  });

  test("Firebird 4 has room for what Firebird 3 has not", () => {
    expect(fromMimer("CREATE TABLE u (x DECIMAL(30,2)); SELECT b * b FROM t", "firebird4").warnings).toEqual(
      [],
    );
  });

  test.each([
    ["SELECT i + '1' FROM t", "type-mismatch"],
    ["INSERT INTO t (i) VALUES ('1')", "type-mismatch"],
    ["SELECT i FROM t WHERE i = TRUE", "type-mismatch"],
    ["SELECT MOD(p, 2) FROM t", "type-mismatch"],
    ["SELECT CAST(r AS BINARY(4)) FROM t", "illegal-cast"],
    ["SELECT CAST(i AS INTERVAL DAY TO HOUR) FROM t", "illegal-cast"],
    ["SELECT CAST(i AS DECIMAL(46)) FROM t", "invalid-statement"],
  ])("Mimer refuses %s", (sql, code) => {
    expect(fromMimer(sql).errors).toEqual([code]);
  });

  test("what Firebird refuses only when it runs is a warning", () => {
    expect(fromFirebird("UPDATE t SET i = TRUE", "firebird")).toMatchObject({
      errors: [],
      warnings: ["always-fails"],
    });
  });
});

test("a ? keeps its type in a rewritten quotient", () => {
  expect(fromFirebird("SELECT p / ? FROM t").last).toContain("CAST(? AS NUMERIC(10,2)) * 100");
});

test("a rounded number shows the same decimals through a view", () => {
  const { last } = fromFirebird(
    "CREATE VIEW v AS SELECT ROUND(p, 1) AS r FROM t; SELECT 'x' || r FROM v",
    "postgres",
  );
  expect(last).toMatch(/CAST\(r AS NUMERIC\(\d+,1\)\)/);
});

test("a grouped sum is widened alike in both places", () => {
  const { last } = fromFirebird("INSERT INTO t (i) SELECT i + 1 FROM t GROUP BY i + 1", "postgres");
  expect(last).not.toMatch(/\bi \+ 1/);
});

test("a float that no double holds fails on Firebird 3, and is a decimal float later", () => {
  const warnings = (from: string) =>
    translated("SELECT 1e999 FROM rdb$database", { from, to: "postgres" }).warnings;
  expect([warnings("firebird3"), warnings("firebird4")]).toEqual([["always-fails"], ["decimal-float"]]);
});

test("a function of the user's is called, since it may be altered", () => {
  const script =
    "CREATE FUNCTION f RETURNS NUMERIC(9,2) AS BEGIN RETURN 1.25; END; SELECT f() / 3, f() || '' FROM t";
  expect(fromFirebird(script).last.match(/f\(\)/g)).toHaveLength(2);
});

test("warns where each value of a CASE keeps its own decimals in Firebird's text", () => {
  expect(fromFirebird("SELECT 'x' || CASE i WHEN 1 THEN 1 ELSE p END FROM t").warnings).toEqual([
    "number-digits",
  ]);
  expect(fromFirebird("SELECT 'x' || CASE WHEN i = 1 THEN 1 ELSE p END FROM t").warnings).toEqual([]);
});
