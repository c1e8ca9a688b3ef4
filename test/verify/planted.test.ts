// Wrong rules are put before the real ones, to see that verification finds them out.
import { afterAll, expect, test, vi } from "vitest";

const RULES = "../../src/rewrite/datetimes/index.js";

// Test files share their modules, so this one loads copies of its own.
vi.resetModules();
vi.doMock(RULES, async (original) => {
  const real = await original<typeof import("../../src/rewrite/datetimes/index.js")>();
  const { earlyRule, helper, rule, SELF } = await import("../../src/rewrite/engine/index.js");
  const { DATE } = await import("../../src/ast/index.js");
  const yearday = helper(
    "equisql_planted",
  )`CREATE FUNCTION ${SELF} (d DATE) RETURNS INTEGER RETURN EXTRACT(DAY FROM d) - 1`;
  const planted = [
    rule("dateAdd", (node, context) =>
      node.unit === "MONTH" ? context.native(DATE)`${node.operand} + INTERVAL '1' MONTH` : undefined,
    ),
    rule("extract", (node, context) =>
      node.field === "YEARDAY" ? context.call(yearday, node.operand) : undefined,
    ),
    earlyRule("cast", (node, context) =>
      node.at !== undefined && node.operand.kind === "column" ? context.finish({ ...node }) : undefined,
    ),
    earlyRule("datetime", (node, context) =>
      node.text === "04.12.2014" ? context.finish({ ...node, text: "2014-04-12" }) : undefined,
    ),
  ];
  return { ...real, datetimeRules: [...planted, ...real.datetimeRules] };
});

const { verify } = await import("../../src/verify/index.js");

afterAll(() => {
  vi.doUnmock(RULES);
  vi.resetModules();
});

function counterexampleTo(sql: string) {
  const schema = "CREATE TABLE t (d DATE, price NUMERIC(9,2), qty INTEGER)";
  const { counterexamples } = verify(sql, { from: "firebird", to: "mimer", schema });
  expect(counterexamples).toHaveLength(1);
  return counterexamples[0];
}

test("catches a month's end that is not clamped", () => {
  expect(counterexampleTo("SELECT DATEADD(MONTH, 1, d) FROM t")).toMatchObject({
    translation: "d + INTERVAL '1' MONTH",
    inputs: [{ name: "d", value: "DATE '2024-01-31'" }],
    expected: "DATE '2024-02-29'",
    found: expect.stringContaining("an error"),
    warnings: [],
  });
});

test("catches a fault inside a helper function", () => {
  expect(counterexampleTo("SELECT EXTRACT(YEARDAY FROM d) FROM t")).toMatchObject({
    expected: "59",
    found: "28",
  });
});

test.each(["SELECT CAST(price AS INTEGER) FROM t", "UPDATE t SET qty = price"])(
  "catches a rounding that is left to the target: %s",
  (sql) => {
    expect(counterexampleTo(sql)).toMatchObject({
      inputs: [{ name: "price", value: "0.50" }],
      expected: "1",
      found: "0",
    });
  },
);

test("catches a wrong constant by the values beside it", () => {
  expect(counterexampleTo("SELECT 1 FROM t WHERE d < DATE '04.12.2014'")).toMatchObject({
    inputs: [{ value: "DATE '2014-12-03'" }],
    expected: "TRUE",
    found: "FALSE",
  });
});
