import {
  BIGINT,
  type Binary,
  decimal,
  DOUBLE,
  type ExactType,
  type Expression,
  INTEGER,
  isNumber,
  type NumberType,
  sameType,
  typeOf,
} from "../../ast/index.js";
import { isArithmetic } from "../../analyze/numbers/operators.js";
import { promised } from "../../dialects/index.js";
import { digitsOf } from "../../dialects/number-types.js";
import { showDecimal } from "../../eval/numbers/decimal.js";
import { type Range, rangeOfType } from "../../eval/numbers/limits.js";
import { type Context, rule } from "../engine/index.js";
import { warnOfDecimalFloat } from "./declared-limits.js";
import { consumerOf } from "./destination.js";
import { exactQuotient, unknownQuotient } from "./division.js";
import { NARROW_DIGITS, unitsAt } from "./helpers.js";
import { plainCast, scaleOf, timesTenTo } from "./nodes.js";
import { fitsType, isWithin, rangeOf } from "./range.js";
import { typeOnTarget } from "./target-type.js";

function withCastOperand(node: Binary, type: NumberType, context: Context): Binary {
  const side = node.left.kind === "number" && node.right.kind !== "number" ? "right" : "left";
  return { ...node, [side]: plainCast(node[side], type, context) };
}

/** Whether the result goes straight into a type that would refuse what overflows here. */
export function isNarrowedAnyway(held: ExactType, context: Context): boolean {
  const parent = consumerOf(context);
  const type =
    parent && parent.implicit !== "union" && parent.implicit !== "comparison" ? typeOf(parent) : undefined;
  return type?.family === "exact" && isWithin(rangeOfType(type), rangeOfType(held));
}

export function holderOf(range: Range, type: ExactType): ExactType {
  return [INTEGER, BIGINT].find((each) => fitsType(range, each)) ?? decimal(digitsOf(type));
}

function isTooWide(operand: Expression, context: Context): boolean {
  const [range, held] = [rangeOf(operand, context), typeOnTarget(operand, context)];
  return !!range && held.family === "exact" && !fitsType(range, held);
}

/** A product that only moves the point out of a number, without the zeros behind it that would make it overflow. */
function withPointMoved({ left, right }: Binary, context: Context): Expression | undefined {
  const [parent, scale] = [context.ancestors.at(-1), scaleOf(left)];
  const zeros = right.kind === "number" && /^10+$/.test(right.text) ? right.text.length - 1 : 0;
  if (
    parent?.kind !== "cast" ||
    !sameType(typeOf(parent), BIGINT) ||
    scale === 0 ||
    zeros < scale ||
    2 * scale > NARROW_DIGITS
  )
    return;
  return timesTenTo(context.call(unitsAt(scale), left), zeros - scale, context);
}

/** Widens an operand where the target's result would overflow sooner, or warns where nothing is wide enough. */
function withinRange(
  node: Binary,
  type: ExactType,
  held: ExactType,
  context: Context,
): Expression | undefined {
  const range = held.bits ? rangeOf(node, context) : undefined;
  if (!range || fitsType(range, held) || isNarrowedAnyway(held, context)) return;
  const { numbers, title } = context.target;
  if (held.integer && numbers.narrowIntegers) return withCastOperand(node, holderOf(range, type), context);
  if (!promised(numbers, "resultType")) return;
  if (digitsOf(held) < numbers.mostDigits)
    return { ...node, left: plainCast(node.left, decimal(numbers.mostDigits, scaleOf(node.left)), context) };
  const whole = node.operator === "*" ? withPointMoved(node, context) : undefined;
  if (whole) return whole;
  // A sum of something that the target cannot hold either has had its warning there.
  if (node.operator !== "*" && [node.left, node.right].some((operand) => isTooWide(operand, context))) return;
  context.report(
    "number-overflow",
    `this fails on ${title} if the result is beyond ${showDecimal(rangeOfType(held).high)}`,
  );
}

export const arithmetic = rule("binary", (node, context) => {
  const [type, left, right] = [typeOf(node), typeOf(node.left), typeOf(node.right)];
  if (!isArithmetic(node.operator)) return;
  if (!isNumber(left) || !isNumber(right) || !isNumber(type))
    return node.operator === "/" ? unknownQuotient(left, right, context) : undefined;
  if (type.family === "decimalFloat") return warnOfDecimalFloat(type, context);
  const held = typeOnTarget(node, context);
  if (type.family === "exact" && node.operator === "/") {
    const quotient = node.even ? undefined : exactQuotient(node, type, context);
    if (quotient || node.even || !context.target.numbers.narrowIntegers) return quotient;
  }
  if (sameType(held, type)) return;
  if (type.family === "float") return withCastOperand(node, DOUBLE, context);
  return held.family === "exact" ? withinRange(node, type, held, context) : undefined;
});
