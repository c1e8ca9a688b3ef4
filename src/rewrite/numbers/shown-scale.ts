// The decimals in the text of an exact number.
import { decimal, type Expression, typeOf, withoutImplicitCasts } from "../../ast/index.js";
import { type Shown, shownScale } from "../../analyze/numbers/shown-scale.js";
import { wholeDigitsOf } from "../../dialects/number-types.js";
import type { Context } from "../engine/index.js";
import { plainCast } from "./nodes.js";
import { isTableColumn } from "./target-type.js";

/** The decimals that the source shows, if they are not those of the type. A table's column has its own. */
export function shownScaleOf(operand: Expression, context: Context): Shown | undefined {
  const node = context.original(operand);
  if (context.source.numbers.scaleByValue !== "afterRounding" || isTableColumn(node, context)) return;
  return shownScale(node);
}

/** Whether the target is sure to give a finished expression the scale of its type. */
function showsItsScale(expression: Expression, context: Context): boolean {
  const node = withoutImplicitCasts(expression);
  if (node.kind === "cast" || node.kind === "number" || node.kind === "transition") return true;
  if (node.kind === "unary") return showsItsScale(node.operand, context);
  if (context.target.numbers.scaleByValue !== "always")
    return node.kind !== "builtin" && node.kind !== "functionCall";
  return isTableColumn(node, context);
}

/** The number with the decimals that the source shows. ROUND may have made an exact number of a float. */
export function asShown(operand: Expression, context: Context): Expression {
  const [type, { source, target }] = [typeOf(operand), context];
  const way = source.numbers.scaleByValue;
  if (way === target.numbers.scaleByValue && way !== "never") return operand;
  const shown = shownScaleOf(operand, context);
  if (shown === "varying")
    context.report(
      "number-digits",
      `the text of this number has all the decimals of its type on ${target.title}, trailing zeros too`,
    );
  if (type.family !== "exact")
    return typeof shown === "number" ? plainCast(operand, decimal(18, shown), context) : operand;
  if (shown === "varying" || (shown === undefined && (type.integer || showsItsScale(operand, context))))
    return operand;
  const scale = shown ?? type.scale;
  return plainCast(
    operand,
    decimal(Math.min(wholeDigitsOf(type) + scale, target.numbers.mostDigits), scale),
    context,
  );
}
