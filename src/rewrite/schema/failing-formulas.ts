// A formula that fails does so on the write where its column is stored, and on the read where it is not.
import type { ColumnEntry } from "../../analyze/catalog/index.js";
import { BIGINT, build, contains, type Expression, type Name, type Node, typeOf } from "../../ast/index.js";
import { compareDecimals } from "../../eval/numbers/decimal.js";
import { rangeOfType } from "../../eval/numbers/limits.js";
import type { Context } from "../engine/index.js";
import { fitsType, rangeOf } from "../numbers/range.js";
import { isRisky } from "./formulas.js";

function canOverflow(node: Node, context: Context): boolean {
  if (node.kind !== "cast" && node.kind !== "binary") return false;
  const [type, range] = [typeOf(node), rangeOf(node.kind === "cast" ? node.operand : node, context)];
  if (type.family !== "exact" || !range) return false;
  if (node.kind === "cast") return !fitsType(range, type);
  // The range of an operation is cut off at its type's.
  return !!type.bits && node.operator !== "/" && compareDecimals(range.high, rangeOfType(type).high) === 0;
}

/** The formula, with a wider type where the declared one is too small for it. */
export function forStoring(formula: Expression, column: Name, context: Context): Expression {
  const type = typeOf(formula);
  if (
    formula.kind === "cast" &&
    formula.implicit &&
    type.family === "exact" &&
    (type.bits ?? 64) < 64 &&
    canOverflow(formula, context)
  ) {
    const wide = type.integer ? BIGINT : { ...type, precision: 18, bits: BIGINT.bits };
    formula = { ...formula, to: build.impliedType(wide), type: wide };
  }
  if (contains(formula, (node) => canOverflow(node, context)))
    context.report(
      "computed-at-other-time",
      `if ${column.text} overflows, ${context.target.title} refuses to write the row, where the source fails to read it`,
    );
  return formula;
}

export function reportLateFailure({ name, computed }: ColumnEntry, context: Context): void {
  const overflows = computed?.kind === "cast" && canOverflow(computed, context);
  if (computed && (overflows || contains(computed, isRisky)))
    context.report(
      "computed-at-other-time",
      `${context.target.title} takes a row for which ${name.text} cannot be computed`,
    );
}
