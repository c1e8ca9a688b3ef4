import { expect, test } from "vitest";
import { findAll } from "../../src/ast/index.js";
import { attempt, expression, statement } from "./support.js";

const nested = (before: string, inner: string, after: string, levels: number) =>
  before.repeat(levels) + inner + after.repeat(levels);

test("keeps a long chain in one node", () => {
  expect(expression(Array(5000).fill("a = 1").join(" OR "))).toHaveProperty("operands.length", 5000);
  expect(expression(`a IN (${Array(50_000).fill(1).join()})`)).toHaveProperty("items.length", 50_000);
  const unions = statement(Array(1000).fill("SELECT 1 FROM t").join(" UNION "));
  expect(unions).toHaveProperty("query.body.operands.length", 1000);
});

test("reads a literal of ten million characters", () => {
  expect(expression(`'${"я".repeat(10_000_000)}'`)).toHaveProperty("value.length", 10_000_000);
});

test("reads a hundred levels of subqueries", () => {
  const tree = expression(nested("(SELECT 1 FROM t WHERE a = ABS(", "1", "))", 100));
  expect(findAll(tree, "select")).toHaveLength(100);
});

test("reads many names that could be keywords", () => {
  const tree = statement(`SELECT ${Array(50).fill("interval, next, row, skip").join()} FROM t`);
  expect(findAll(tree, "reference")).toHaveLength(200);
});

test.each([
  ["parentheses", `SELECT ${nested("(", "1", ")", 100_000)} FROM t`],
  ["a sum", `SELECT ${Array(20_000).fill(1).join(" + ")} FROM t`],
  ["negations", `SELECT ${"NOT ".repeat(50_000)} a FROM t`],
  ["joins", `SELECT 1 FROM t ${"CROSS JOIN t ".repeat(20_000)}`],
  ["blocks", nested("BEGIN ", "", "END ", 20_000)],
])("refuses what is nested too deeply: %s", (_, sql) => {
  expect(attempt(sql)).toMatchObject({ tree: undefined, findings: [{ code: "too-complex" }] });
});
