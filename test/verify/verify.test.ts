import { describe, expect, test } from "vitest";
import { verify } from "../../src/verify/index.js";
import { NOW } from "../support/translation.js";

const schema = "CREATE TABLE t (price NUMERIC(9,2), qty INTEGER, d DATE, name VARCHAR(20))";
const toMimer = { from: "firebird", to: "mimer", schema, now: NOW } as const;

describe.each(["sql99", "mimer", "postgres", "firebird"] as const)("to %s", (to) => {
  test("right translations have no counterexample", () => {
    const sql =
      "SELECT CAST(price AS INTEGER), price / qty, DATEADD(MONTH, qty, d), name || qty FROM t WHERE d < '31.08.2014' AND qty > 0";
    expect(verify(sql, { ...toMimer, to })).toEqual({
      checked: 6,
      counterexamples: [],
      unchecked: [],
      untranslated: 0,
    });
  });
});

test("checks what is inside routines, subqueries and set functions", () => {
  const sql = `CREATE FUNCTION half (n INTEGER) RETURNS INTEGER AS BEGIN RETURN n / 2; END;
    SELECT half(qty), (SELECT MAX(d + qty) FROM t) FROM t`;
  expect(verify(sql, toMimer)).toEqual({ checked: 3, counterexamples: [], unchecked: [], untranslated: 0 });
});

test("runs PostgreSQL's helper functions", () => {
  const { checked, unchecked } = verify("SELECT CAST(name AS DATE), X'01' || X'02' FROM t", {
    ...toMimer,
    to: "postgres",
  });
  expect({ checked, unchecked }).toEqual({ checked: 2, unchecked: [] });
});

test("compares an interval with the number that stands for it, and keeps a column's limit", () => {
  const options = {
    from: "sql99",
    to: "firebird",
    schema: "CREATE TABLE p (h INTERVAL HOUR, k INTEGER)",
  } as const;
  expect(verify("UPDATE p SET h = h * k", options)).toMatchObject({ checked: 1, counterexamples: [] });
});

test("shows the values behind a warning", () => {
  const { counterexamples } = verify("\n  VALUES TIME '10:00:00.123456'", { from: "mimer", to: "firebird" });
  expect(counterexamples).toEqual([
    {
      line: 2,
      column: 10,
      expression: "TIME '10:00:00.123456'",
      translation: "TIME '10:00:00.1234'",
      inputs: [],
      expected: "TIME '10:00:00.123456'",
      found: "TIME '10:00:00.1234'",
      warnings: ["fraction-digits"],
    },
  ]);
});

describe("never counts as checked", () => {
  test("an expression over an unknown type", () => {
    expect(verify("SELECT DATEADD(DAY, 1, x) FROM nowhere", toMimer)).toMatchObject({
      checked: 0,
      unchecked: [
        { line: 1, column: 8, expression: "DATEADD(DAY, 1, x)", reason: "the type of x is not known" },
      ],
    });
  });

  test("a rewritten set function", () => {
    expect(verify("SELECT AVG(price) FROM t", toMimer)).toMatchObject({
      checked: 0,
      unchecked: [{ expression: "AVG(price)" }],
    });
  });

  test("a rewritten sequence call", () => {
    expect(verify("CREATE SEQUENCE g; SELECT GEN_ID(g, 1) FROM t", toMimer)).toMatchObject({
      checked: 0,
      unchecked: [{ expression: "GEN_ID(g, 1)" }],
    });
  });

  test("a statement that was not translated", () => {
    expect(verify("SELEC 1; SELECT 'open", toMimer)).toEqual({
      checked: 0,
      counterexamples: [],
      unchecked: [],
      untranslated: 2,
    });
  });
});

test("throws only for a bad option", () => {
  expect(() => verify("", { from: "oracle", to: "mimer" } as never)).toThrow(TypeError);
});
