import { Catalog } from "./analyze/catalog/index.js";
import { evaluationIn } from "./analyze/constants.js";
import { analyzeExpression } from "./analyze/expression.js";
import { type DataType, isUntyped, typeOf } from "./ast/index.js";
import { Findings } from "./diagnostics/findings.js";
import { type Dialect as DialectFacts, sourceDialect } from "./dialects/index.js";
import { writeType } from "./dialects/types.js";
import { createEvaluation, outcomeOf } from "./eval/index.js";
import { show } from "./eval/show.js";
import { parseExpression } from "./parse/index.js";
import { checkSource } from "./pipeline/checks.js";
import { checkOptions, checkText, type Dialect } from "./pipeline/options.js";
import { printType } from "./print/index.js";

/** Under which rules to evaluate. */
export interface EvaluateOptions {
  dialect: Dialect;
  /** The clock, for CURRENT_DATE and two-digit years. By default, the time of the call. */
  now?: Date;
  /** Firebird's SQL dialect. By default 3. */
  sqlDialect?: 1 | 3;
}

/** What an expression gives. */
export type Evaluated =
  | {
      ok: true;
      /** As text, so that no digit is lost: `2.50`, `2024-02-29`, `TRUE`, `0A1B` for octets. Null for NULL. */
      value: string | null;
      /** The type, as the dialect spells it. */
      type: string;
    }
  | {
      ok: false;
      /** The engine's. `42000` if the dialect refuses the expression; `0A000` if it needs a table or an engine. */
      sqlState: string;
      message: string;
    };

function spelled(type: DataType, dialect: DialectFacts): string {
  return isUntyped(type) ? type.family.toUpperCase() : printType(writeType(type, dialect), dialect);
}

/** Evaluates an expression that reads no table. Only a bad option throws, a TypeError. */
export function evaluate(expression: string, options: EvaluateOptions): Evaluated {
  const { dialect: name, now = new Date(), sqlDialect } = options;
  checkText(expression);
  checkOptions({ from: name, to: name, now, sqlDialect });
  const [dialect, findings] = [sourceDialect(name, { sqlDialect }), new Findings()];
  const scope = { dialect, catalog: new Catalog(), now, report: findings.report };
  const parsed = parseExpression(expression, dialect, findings.report);
  if (parsed) checkSource(parsed, dialect, findings.report);
  const analyzed = parsed && !findings.failed ? analyzeExpression(parsed, scope) : undefined;
  const error = findings.all.find(({ severity }) => severity === "error");
  if (error || !analyzed)
    return { ok: false, sqlState: "42000", message: error?.message ?? "not an expression" };
  const outcome = outcomeOf(analyzed, createEvaluation({ ...evaluationIn(scope), clockRuns: true }));
  if (outcome.is === "unknown")
    return { ok: false, sqlState: "0A000", message: `cannot evaluate ${outcome.reason}` };
  if (outcome.is === "failure") return { ok: false, sqlState: outcome.sqlState, message: outcome.message };
  return {
    ok: true,
    value: outcome.value === null ? null : show(outcome.value),
    type: spelled(typeOf(analyzed), dialect),
  };
}
