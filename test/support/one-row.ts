// Runs an expression over a table of one row, with the evaluator in place of an engine.
import { Catalog } from "../../src/analyze/catalog/index.js";
import { evaluationIn } from "../../src/analyze/constants.js";
import { analyzeStatement } from "../../src/analyze/index.js";
import type { Expression } from "../../src/ast/index.js";
import { Findings } from "../../src/diagnostics/findings.js";
import { sourceDialect, type TargetName } from "../../src/dialects/index.js";
import { createEvaluation, outcomeOf } from "../../src/eval/index.js";
import { show } from "../../src/eval/show.js";
import type { Value } from "../../src/eval/value.js";
import { translate } from "../../src/index.js";
import { parseStatement } from "../../src/parse/index.js";
import { NOW, type Route } from "./translation.js";

/** Each column's type and value, in the source's SQL: `{ price: ["NUMERIC(9,2)", "2.50"] }`. */
export type Columns = Record<string, [type: string, value: string]>;

function scriptFor(expression: string, columns: Columns) {
  const all = Object.entries({ filler: ["INTEGER", "1"], ...columns });
  return [
    `CREATE TABLE sample (${all.map(([name, [type]]) => `${name} ${type}`).join(", ")})`,
    `INSERT INTO sample VALUES (${all.map(([, [, value]]) => value).join(", ")})`,
    `SELECT ${expression} FROM sample`,
  ];
}

/** The value of the last statement's first item as text, or "error" and the SQLSTATE. */
export function run(statements: string[], dialectName: TargetName) {
  const [dialect, catalog, findings] = [sourceDialect(dialectName), new Catalog(), new Findings()];
  const scope = { dialect, catalog, now: NOW, report: findings.report };
  const row = new Map<string, Value>();
  const lookup = (node: Expression) => (node.kind === "column" ? row.get(node.name.key) : undefined);
  const evaluation = createEvaluation({ ...evaluationIn(scope), clockRuns: true, lookup });
  for (const sql of statements) {
    const parsed = parseStatement(sql, dialect, findings.report);
    const statement = parsed && analyzeStatement(parsed, scope);
    if (findings.failed)
      throw new Error(`${findings.all.map(({ message }) => message).join("; ")} in: ${sql}`);
    const body =
      statement?.kind === "insert"
        ? statement.source?.body
        : statement?.kind === "selectStatement"
          ? statement.query.body
          : undefined;
    const values =
      body?.kind === "values"
        ? body.rows[0]
        : body?.kind === "select"
          ? body.items.flatMap((item) => (item.kind === "selectItem" ? item.value : []))
          : [];
    for (const [index, value] of (values ?? []).entries()) {
      const outcome = outcomeOf(value, evaluation);
      if (outcome.is === "unknown") throw new Error(`cannot evaluate ${outcome.reason} in: ${sql}`);
      if (outcome.is === "failure") return `error ${outcome.sqlState}`;
      if (statement?.kind !== "insert") return show(outcome.value);
      row.set(catalog.tables.get(statement.table.name)?.columns?.[index]?.name.key ?? "", outcome.value);
    }
  }
  throw new Error("the script has no SELECT");
}

/** What the expression gives in a dialect: its value as text, or "error" and the SQLSTATE. */
export function valueIn(dialect: TargetName, expression: string, columns: Columns = {}) {
  return run(scriptFor(expression, columns), dialect);
}

/** What its translation gives on the target, printed and parsed again; any failure is just "error". */
export function outcomeOnTarget(expression: string, columns: Columns, route: Route) {
  const { statements, diagnostics, sql } = translate(scriptFor(expression, columns).join(";\n"), {
    ...route,
    now: NOW,
  });
  const flagged = diagnostics.filter(({ severity }) => severity !== "info");
  const isRefused = flagged.some(({ severity }) => severity === "error");
  const result = isRefused
    ? "refused"
    : run(
        statements.map((statement) => statement.sql),
        route.to,
      );
  return { result: result.replace(/^error \w{5}$/, "error"), codes: flagged.map(({ code }) => code), sql };
}

export function resultOf(expression: string, columns: Columns, route: Route) {
  return outcomeOnTarget(expression, columns, route).result;
}
