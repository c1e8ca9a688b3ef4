import { describe, expect, test } from "vitest";
import { evaluate, translate } from "../../src/index.js";
import { type Columns, outcomeOnTarget, resultOf, valueIn } from "../support/one-row.js";
import { translated } from "../support/translation.js";

const COLUMNS: Columns = {
  d: ["DATE", "'2024-01-31'"],
  e: ["DATE", "'2021-01-03'"],
  t: ["TIME", "'23:00:00.5'"],
  ts: ["TIMESTAMP", "'2024-01-31 10:59:59.1234'"],
  k: ["INTEGER", "-25"],
  x: ["NUMERIC(9,2)", "-1.55"],
};

// What Firebird 3 gives.
const RESULTS = [
  ["d + 1", "2024-02-01"],
  ["30 + d", "2024-03-01"],
  ["d + 1.5", "2024-02-02"],
  ["d + x", "2024-01-29"],
  ["d - k", "2024-02-25"],
  ["ts + x", "2024-01-29 21:47:59.1234"],
  ["ts + 1.0 / 24.0000", "2024-01-31 11:59:58.5474"],
  ["ts + 1e0 / 24", "2024-01-31 11:59:59.1234"],
  ["t + 7200", "01:00:00.5"],
  ["t + x", "22:59:58.95"],
  ["d + t", "2024-01-31 23:00:00.5"],
  ["d - e", "1123"],
  ["(e - d) / 7", "-160"],
  ["TIME '1:00' - t", "-79200.5000"],
  ["ts - TIMESTAMP '2024-01-01'", "30.458323188"],
  ["TIMESTAMP '2020-01-10' - TIMESTAMP '2020-01-10 00:00:00.0054'", "-0.000000063"],
  ["DATEADD(1 MONTH TO d)", "2024-02-29"],
  ["DATEADD(MONTH, k, d)", "2021-12-31"],
  ["DATEADD(MONTH, 1, DATE '2023-02-28')", "2023-03-28"],
  ["DATEADD(YEAR, 1, DATE '2024-02-29')", "2025-02-28"],
  ["DATEADD(MONTH, 3, ts)", "2024-04-30 10:59:59"],
  ["DATEADD(WEEK, x, ts)", "2024-01-17 10:59:59.1234"],
  ["DATEADD(HOUR, k, d)", "2024-01-30"],
  ["DATEADD(MINUTE, k, t)", "22:35:00.5"],
  ["DATEADD(MILLISECOND, x, ts)", "2024-01-31 10:59:59.1218"],
  ["DATEDIFF(YEAR, DATE '2023-12-31', d)", "1"],
  ["DATEDIFF(MONTH, e, d + 1)", "37"],
  ["DATEDIFF(WEEK, d, e)", "-160"],
  ["DATEDIFF(DAY, ts, d + 1)", "1"],
  ["DATEDIFF(HOUR, ts, TIMESTAMP '2024-01-31 11:00')", "1"],
  ["DATEDIFF(MINUTE, d, ts)", "659"],
  ["DATEDIFF(SECOND, t, TIME '23:00:01')", "1"],
  ["DATEDIFF(MILLISECOND, ts, TIMESTAMP '2024-01-31 11:00')", "876.6"],
  ["EXTRACT(YEAR FROM d) / 100", "20"],
  ["EXTRACT(SECOND FROM ts)", "59.1234"],
  ["EXTRACT(MILLISECOND FROM ts)", "123.4"],
  ["EXTRACT(WEEKDAY FROM e)", "0"],
  ["EXTRACT(YEARDAY FROM ts)", "30"],
  ["EXTRACT(WEEK FROM e)", "53"],
  ["CAST(d AS TIMESTAMP)", "2024-01-31 00:00:00"],
  ["CAST(ts AS TIME)", "10:59:59.1234"],
  ["CAST(t AS TIMESTAMP)", "2026-06-15 23:00:00.5"],
  ["'at ' || ts", "at 2024-01-31 10:59:59.1234"],
  ["CAST(t - 79200 AS VARCHAR(20))", "01:00:00.5000"],
  ["CAST(d AS VARCHAR(10))", "2024-01-31"],
  ["CAST(ts AS VARCHAR(19))", "error"],
] as const;

const withoutZeros = (text: string) => (/^-?\d+\.\d+$/.test(text) ? text.replace(/\.?0+$/, "") : text);

test.each(RESULTS)("Firebird gives %s as %s", (expression, expected) => {
  expect(valueIn("firebird3", expression, COLUMNS).replace(/^error.*/, "error")).toBe(expected);
});

describe.each(["sql99", "mimer", "postgres"] as const)("on %s", (to) => {
  const route = { from: "firebird3", to } as const;

  test.each(RESULTS)("%s is %s", (expression, expected) => {
    const { result, codes } = outcomeOnTarget(expression, COLUMNS, route);
    expect({ result: withoutZeros(result), codes }).toEqual({ result: withoutZeros(expected), codes: [] });
  });

  test("parameters keep their order", () => {
    const { last } = translated("SELECT DATEADD(HOUR, CAST(? AS SMALLINT), CAST(? AS TIMESTAMP)) FROM rdb$database", route);
    expect(last).toMatch(/SMALLINT.*TIMESTAMP/);
    const difference = translated("SELECT DATEDIFF(DAY, CAST(? AS DATE) + 1, CAST(? AS DATE) + 2) FROM rdb$database", route).last;
    expect(difference).toMatch(/-\(?(CAST)?.*\+ (INTERVAL ')?1.*\+ (INTERVAL ')?2/);
  });

  test("nested calls grow linearly", () => {
    const nested = (depth: number) => `SELECT ${"DATEADD(MONTH, 1, ".repeat(depth)}d${")".repeat(depth)} FROM t`;
    const length = (depth: number) => translated(nested(depth), route, "CREATE TABLE t (d DATE)").last?.length ?? NaN;
    expect(length(40)).toBeLessThan(2.2 * length(20));
  });

  test.each([
    ["FIRST_DAY(OF MONTH FROM ts)", "2024-01-01 10:59:59.1234"],
    ["LAST_DAY(OF MONTH FROM d + 1)", "2024-02-29"],
    ["LAST_DAY(OF QUARTER FROM d + 70)", "2024-06-30"],
    ["FIRST_DAY(OF YEAR FROM e)", "2021-01-01"],
    ["FIRST_DAY(OF WEEK FROM d)", "2024-01-28"],
    ["LAST_DAY(OF WEEK FROM d)", "2024-02-03"],
    ["EXTRACT(QUARTER FROM d + 70)", "2"],
    ["DATEADD(MONTH, 3, ts)", "2024-04-30 10:59:59.1234"],
  ])("Firebird 5's %s is %s", (expression, expected) => {
    expect(valueIn("firebird5", expression, COLUMNS)).toBe(expected);
    expect(resultOf(expression, COLUMNS, { from: "firebird5", to })).toBe(expected);
  });
});

test("days are added in the plainest form, and come back as they were", () => {
  const [schema, query] = ["CREATE TABLE t (d DATE, k INTEGER)", "SELECT d + 30, d - k FROM t"];
  const there = translated(query, { from: "firebird", to: "mimer" }, schema).last ?? "";
  expect(there).toBe("SELECT d + INTERVAL '30' DAY, d - k * INTERVAL '1' DAY(7) FROM t");
  expect(translated(there, { from: "mimer", to: "firebird" }, schema).last).toBe(query);
  expect(translated(query, { from: "firebird", to: "postgres" }, schema).last).toBe(query);
});

test.each(["d + d", "1 - d", "d * 2", "-d", "DATEADD(DAY, 1, t)", "EXTRACT(HOUR FROM d)", "DATEDIFF(HOUR, t, d)"])("Firebird refuses %s", (expression) => {
  const { errors } = translated(`SELECT ${expression} FROM p`, { from: "firebird", to: "sql99" }, "CREATE TABLE p (d DATE, t TIME)");
  expect(errors).toEqual(["type-mismatch"]);
});

describe("SQL dialect 1", () => {
  const valueOf = (expression: string) => evaluate(expression, { dialect: "firebird3", sqlDialect: 1 });

  test("has a time in a DATE, and writes it its own way", () => {
    expect(valueOf("CAST('4.1.2014 1:02' AS DATE) || ''")).toMatchObject({ value: "04-JAN-2014 1:02:00.0000" });
    expect(valueOf("CAST(CAST('4.1.2014 1:02' AS DATE) AS CHAR(11))")).toMatchObject({ value: "04-JAN-2014" });
    expect(valueOf("CAST('4.1.2014 12:00' AS DATE) - '1.1.2014'")).toMatchObject({ value: "3.5" });
  });

  test("gets a TIMESTAMP for it", () => {
    const { sql } = translate("CREATE TABLE t (d DATE); SELECT 1 FROM t WHERE d < '31.08.2014'", { from: "firebird", to: "mimer", sqlDialect: 1 });
    expect(sql).toContain("d TIMESTAMP(4)");
    expect(sql).toContain("d < TIMESTAMP '2014-08-31 00:00:00'");
  });
});
