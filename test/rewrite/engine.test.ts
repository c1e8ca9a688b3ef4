import { expect, test } from "vitest";
import { Catalog } from "../../src/analyze/catalog/index.js";
import { analyzeStatement } from "../../src/analyze/index.js";
import { build } from "../../src/ast/index.js";
import { Findings } from "../../src/diagnostics/findings.js";
import { sourceDialect } from "../../src/dialects/index.js";
import { parseStatement } from "../../src/parse/index.js";
import { Helpers } from "../../src/pipeline/helpers.js";
import { printStatement } from "../../src/print/index.js";
import { earlyRule, helper, type Rule, rule, SELF } from "../../src/rewrite/engine/index.js";
import { Rewriter } from "../../src/rewrite/engine/rewriter.js";
import { plan } from "../../src/rewrite/engine/walker.js";
import { NOW, oneLine } from "../support/translation.js";

const dialect = sourceDialect("sql99");

function rewritten(sql: string, ...rules: Rule[]) {
  const [catalog, findings] = [new Catalog(), new Findings()];
  const helpers = new Helpers(dialect, NOW, catalog);
  const parsed = parseStatement(sql, dialect, findings.report);
  if (!parsed) throw new Error(findings.all[0]?.message);
  const analyzed = analyzeStatement(parsed, { dialect, catalog, now: NOW, report: findings.report });
  const surroundings = {
    source: dialect,
    target: dialect,
    catalog,
    now: NOW,
    overrides: {},
    helpers,
    memories: new Map(),
  };
  const { statements, orphans } = new Rewriter(plan(rules), surroundings, findings.report).run(analyzed);
  const texts = [...helpers.take(true), ...statements].map((statement) =>
    oneLine(printStatement(statement, dialect)),
  );
  return { texts, orphans, findings: findings.all };
}

const negate = rule("column", (column) => ({ kind: "unary", operator: "-", operand: column }));

test("a node inside its own replacement does not meet the same rule again", () => {
  expect(rewritten("SELECT a FROM t", negate).texts).toEqual(["SELECT -a FROM t"]);
});

test("an operand that a rule repeats is rewritten in both places", () => {
  const twice = earlyRule("is", (node) => build.compare(node.operand, "=", node.operand));
  expect(rewritten("SELECT a IS NULL FROM t", twice, negate).texts).toEqual(["SELECT -a = -a FROM t"]);
});

test("a template takes expressions, types and literals in its holes", () => {
  const wrap = rule(
    "column",
    (column, { sql }) => sql`CAST(COALESCE(${column}, ${7}) AS ${{ family: "float", bits: 64 }})`,
  );
  expect(rewritten("SELECT a FROM t", wrap).texts).toEqual([
    "SELECT CAST(COALESCE(a, 7) AS DOUBLE PRECISION) FROM t",
  ]);
});

test("a helper comes once, after the helpers that it calls", () => {
  const inner = helper("equisql_inner")`CREATE FUNCTION ${SELF} (n INTEGER) RETURNS INTEGER RETURN n`;
  const outer = helper(
    "equisql_outer",
  )`CREATE FUNCTION ${SELF} (n INTEGER) RETURNS INTEGER RETURN ${inner}(n)`;
  const { texts } = rewritten(
    "SELECT a, b FROM t",
    rule("column", (column, { call }) => call(outer, column)),
  );
  expect(texts.map((text) => /equisql_\w+/.exec(text)?.[0])).toEqual([
    "equisql_inner",
    "equisql_outer",
    "equisql_outer",
  ]);
});

test("comments go to the first of several replacements, or are kept aside if there is none", () => {
  const sql = "-- why\nDELETE FROM t";
  expect(
    rewritten(
      sql,
      rule("delete", (node) => [{ ...node }, { ...node }]),
    ).texts,
  ).toEqual(["-- why DELETE FROM t", "DELETE FROM t"]);
  expect(
    rewritten(
      sql,
      rule("delete", () => []),
    ).orphans,
  ).toEqual(["-- why"]);
});

test("a diagnostic about a built node has the place of the source around it", () => {
  const built = earlyRule("is", () => build.not(build.boolean(true)));
  const complain = rule("boolean", (_, { report }) => void report("always-fails", "here"));
  const sql = "SELECT 1, a IS NULL FROM t";
  expect(rewritten(sql, built, complain).findings[0]?.at).toBeGreaterThanOrEqual(sql.indexOf("a IS"));
});
