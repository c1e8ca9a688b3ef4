import { describe, expect, test } from "vitest";
import { evaluate, translate } from "../../src/index.js";
import { outcomeOnTarget, resultOf, valueIn } from "../support/one-row.js";
import { translated } from "../support/translation.js";
import {
  FIREBIRD_COLUMNS as COLUMNS,
  FIREBIRD_RESULTS as RESULTS,
  LATER_RESULTS,
  withoutZeros,
} from "./examples.js";

test.each(RESULTS)("Firebird gives %s as %s", (expression, expected) => {
  expect(valueIn("firebird3", expression, COLUMNS).replace(/^error.*/, "error")).toBe(expected);
});

describe.each(["sql99", "mimer"] as const)("on %s", (to) => {
  const route = { from: "firebird3", to } as const;

  test.each(RESULTS)("%s is %s", (expression, expected) => {
    const { result, codes } = outcomeOnTarget(expression, COLUMNS, route);
    expect({ result: withoutZeros(result), codes }).toEqual({ result: withoutZeros(expected), codes: [] });
  });

  test.each(LATER_RESULTS)("Firebird 5's %s is %s", (expression, expected) => {
    expect(valueIn("firebird5", expression, COLUMNS)).toBe(expected);
    expect(resultOf(expression, COLUMNS, { from: "firebird5", to })).toBe(expected);
  });
});

describe.each(["sql99", "mimer", "postgres"] as const)("what is written for %s", (to) => {
  const route = { from: "firebird3", to } as const;

  test("parameters keep their order", () => {
    const { last } = translated(
      "SELECT DATEADD(HOUR, CAST(? AS SMALLINT), CAST(? AS TIMESTAMP)) FROM rdb$database",
      route,
    );
    expect(last).toMatch(/SMALLINT.*TIMESTAMP/);
    const difference = translated(
      "SELECT DATEDIFF(DAY, CAST(? AS DATE) + 1, CAST(? AS DATE) + 2) FROM rdb$database",
      route,
    ).last;
    expect(difference).toMatch(/-\(?(CAST)?.*\+ (INTERVAL ')?1.*\+ (INTERVAL ')?2/);
  });

  test("nested calls grow linearly", () => {
    const nested = (depth: number) =>
      `SELECT ${"DATEADD(MONTH, 1, ".repeat(depth)}d${")".repeat(depth)} FROM t`;
    const length = (depth: number) =>
      translated(nested(depth), route, "CREATE TABLE t (d DATE)").last?.length ?? NaN;
    expect(length(40)).toBeLessThan(2.2 * length(20));
  });
});

test("days are added in the plainest form, and come back as they were", () => {
  const [schema, query] = ["CREATE TABLE t (d DATE, k INTEGER)", "SELECT d + 30, d - k FROM t"];
  const there = translated(query, { from: "firebird", to: "mimer" }, schema).last ?? "";
  expect(there).toBe("SELECT d + INTERVAL '30' DAY, d - k * INTERVAL '1' DAY(7) FROM t");
  expect(translated(there, { from: "mimer", to: "firebird" }, schema).last).toBe(query);
  expect(translated(query, { from: "firebird", to: "postgres" }, schema).last).toBe(query);
});

test.each([
  "d + d",
  "1 - d",
  "d * 2",
  "-d",
  "DATEADD(DAY, 1, t)",
  "EXTRACT(HOUR FROM d)",
  "DATEDIFF(HOUR, t, d)",
])("Firebird refuses %s", (expression) => {
  const { errors } = translated(
    `SELECT ${expression} FROM p`,
    { from: "firebird", to: "sql99" },
    "CREATE TABLE p (d DATE, t TIME)",
  );
  expect(errors).toEqual(["type-mismatch"]);
});

describe("SQL dialect 1", () => {
  const valueOf = (expression: string) => evaluate(expression, { dialect: "firebird3", sqlDialect: 1 });

  test("has a time in a DATE, and writes it its own way", () => {
    expect(valueOf("CAST('4.1.2014 1:02' AS DATE) || ''")).toMatchObject({
      value: "04-JAN-2014 1:02:00.0000",
    });
    expect(valueOf("CAST(CAST('4.1.2014 1:02' AS DATE) AS CHAR(11))")).toMatchObject({
      value: "04-JAN-2014",
    });
    expect(valueOf("CAST('4.1.2014 12:00' AS DATE) - '1.1.2014'")).toMatchObject({ value: "3.5" });
  });

  test("gets a TIMESTAMP for it", () => {
    const { sql } = translate("CREATE TABLE t (d DATE); SELECT 1 FROM t WHERE d < '31.08.2014'", {
      from: "firebird",
      to: "mimer",
      sqlDialect: 1,
    });
    expect(sql).toContain("d TIMESTAMP(4)");
    expect(sql).toContain("d < TIMESTAMP '2014-08-31 00:00:00'");
  });
});
