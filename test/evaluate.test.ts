import { expect, test } from "vitest";
import { evaluate } from "../src/evaluate.js";
import { NOW } from "./support/translation.js";

test("gives each dialect's value and type", () => {
  expect(evaluate("CAST(2.5 AS INTEGER)", { dialect: "firebird" })).toEqual({
    ok: true,
    value: "3",
    type: "INTEGER",
  });
  expect(evaluate("CAST(2.5 AS INTEGER)", { dialect: "mimer" })).toEqual({
    ok: true,
    value: "2",
    type: "INTEGER",
  });
  expect(evaluate("1 / 2", { dialect: "firebird", sqlDialect: 1 })).toMatchObject({ value: "0.5" });
  expect(evaluate("NULLIF(1, 1)", { dialect: "sql99" })).toMatchObject({ ok: true, value: null });
});

test("reads the clock that it is given", () => {
  expect(evaluate("CURRENT_DATE", { dialect: "sql99", now: NOW })).toEqual({
    ok: true,
    value: "2026-06-15",
    type: "DATE",
  });
});

test.each([
  ["1 / 0", "22012"],
  ["1 +", "42000"],
  ["DATEADD(1 DAY TO DATE '2024-01-01')", "42000"],
  ["price + 1", "0A000"],
])("%s fails with %s", (expression, sqlState) => {
  expect(evaluate(expression, { dialect: "mimer" })).toMatchObject({ ok: false, sqlState });
});

test.each([
  ["NULL = 1 OR TRUE", "TRUE"],
  ["NULL = 1 AND TRUE", null],
  ["2 NOT IN (1, CAST(NULL AS INTEGER))", null],
  ["(1, CAST(NULL AS INTEGER)) = (2, 3)", "FALSE"],
  ["(1, CAST(NULL AS INTEGER)) < (1, 3)", null],
  ["(1, 2) <= (1, 2)", "TRUE"],
  ["(1, CAST(NULL AS INTEGER)) IS NOT NULL", "FALSE"],
  ["CAST(NULL AS INTEGER) IS DISTINCT FROM 1", "TRUE"],
  ["2 BETWEEN SYMMETRIC 3 AND 1", "TRUE"],
  ["CASE 2 WHEN 1 THEN 1 / 0 WHEN 2 THEN 5 END", "5"],
])("three-valued logic: %s", (expression, value) => {
  expect(evaluate(expression, { dialect: "sql99" })).toMatchObject({ ok: true, value });
});

test("throws for a dialect that it does not know", () => {
  expect(() => evaluate("1", { dialect: "oracle" as never })).toThrow(TypeError);
});
