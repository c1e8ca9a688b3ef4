// A quotient of exact numbers is cut at a scale on which the dialects disagree.
import {
  type Binary,
  build,
  type DataType,
  decimal,
  type ExactType,
  type Expression,
  typeOf,
} from "../../ast/index.js";
import { promised } from "../../dialects/index.js";
import { digitCount, rescale, showDecimal } from "../../eval/numbers/decimal.js";
import { type Range, rangeOfType } from "../../eval/numbers/limits.js";
import type { Context } from "../engine/index.js";
import { cutQuotient, operandOf } from "./cut-quotient.js";
import { consumerOf } from "./destination.js";
import { folded, operation, plainCast, scaleOf, targetCall } from "./nodes.js";
import { extent, fitsType, shifted } from "./range.js";
import { isIntegerOnTarget, storedAs } from "./target-type.js";

/** Where digits are lost only from this size of dividend on, the source's loss is taken for a limit of its storage. */
const WHOLE_DIGITS_WORTH_A_WARNING = 12;

export function unknownQuotient(left: DataType, right: DataType, context: Context): undefined {
  const { source, target } = context;
  const mayBeExact = (type: DataType): boolean => type.family === "exact" || type.family === "unknown";
  if (
    !mayBeExact(left) ||
    !mayBeExact(right) ||
    promised(target.numbers, "quotientScale") === source.numbers.quotientScale
  )
    return;
  context.report(
    "unknown-type",
    `the decimals of this quotient on ${target.title} depend on types that are not known`,
  );
}

/** The decimals of a result that anything will look at. */
export function neededScale(type: ExactType, context: Context): number {
  const parent = consumerOf(context);
  const to = parent?.rounding === "truncate" ? typeOf(parent) : type;
  return to.family === "exact" ? Math.min(to.scale, type.scale) : type.scale;
}

/** The decimals that the target's widest type has left beside the whole digits of a range. */
export function roomBeside(range: Range, { target }: Context): number {
  return target.numbers.mostDigits - digitCount(rescale(extent(range), 0).units);
}

export function warnOfFewerDecimals(kept: number, scale: number, context: Context): void {
  if (kept < scale)
    context.report(
      "number-digits",
      `${context.target.title} keeps ${kept} of this quotient's ${scale} decimals`,
    );
}

/** The greatest dividend that an engine with binary storage scales up in full. */
function greatestDividend(held: ExactType, decimals: number): Range {
  return shifted(rangeOfType({ ...held, scale: 0 }), -decimals);
}

/** For a target whose quotient has the decimals of both operands. */
function byAddedScales(node: Binary, type: ExactType, context: Context): Expression | undefined {
  const [{ target }, left] = [context, operandOf(node.left, context)];
  const [given, divisor] = [scaleOf(node.left), scaleOf(node.right)];
  const widest = storedAs(decimal(target.numbers.mostDigits), target) as ExactType;
  const wanted = neededScale(type, context);
  const scale = Math.max(given + divisor, Math.min(wanted, roomBeside(left.range, context) - divisor));
  const { high } = greatestDividend(widest, scale + divisor);
  const losesAlike = (type.bits ?? Infinity) <= (widest.bits ?? 0);
  const isSafe =
    losesAlike || scale + divisor === given || fitsType(shifted(left.range, scale + divisor), widest);
  const constant = (!isSafe || scale < wanted) && folded(node, context);
  if (constant) return constant;
  if (!isSafe)
    context.report(
      "number-digits",
      `${target.title} loses the last digits of this quotient, or fails, if the dividend is beyond ${showDecimal(high)}`,
    );
  warnOfFewerDecimals(scale, wanted, context);
  const dividend =
    scale > given + divisor
      ? plainCast(node.left, decimal(target.numbers.mostDigits, scale - divisor), context)
      : node.left;
  if (scale <= type.scale)
    return dividend === node.left ? undefined : operation(dividend, "/", node.right, type, context);
  const cut = targetCall(
    "truncate",
    [operation(dividend, "/", node.right, type, context), build.integer(type.scale)],
    type,
    context,
  );
  return cut && plainCast(cut, decimal(target.numbers.mostDigits, type.scale), context);
}

/** The source scales a dividend up only as far as its storage reaches. The target keeps every digit. */
function warnOfLostDigits(node: Binary, type: ExactType, context: Context): void {
  const decimals = type.scale + scaleOf(node.right);
  if (
    !type.bits ||
    scaleOf(node.right) === 0 ||
    fitsType(shifted(operandOf(node.left, context).range, decimals), { ...type, scale: 0 })
  )
    return;
  const whole = rescale(greatestDividend(type, decimals).high, 0);
  if (digitCount(whole.units) <= WHOLE_DIGITS_WORTH_A_WARNING)
    context.report(
      "number-digits",
      `${context.source.title} loses the last digits of this quotient if the dividend is beyond ${whole.units}, and ${context.target.title} keeps them`,
    );
}

export function exactQuotient(node: Binary, type: ExactType, context: Context): Expression | undefined {
  const how = promised(context.target.numbers, "quotientScale");
  if (how === "sum") return byAddedScales(node, type, context);
  if (how === context.source.numbers.quotientScale) return;
  if (
    how &&
    type.scale === 0 &&
    isIntegerOnTarget(node.left, context) &&
    isIntegerOnTarget(node.right, context)
  )
    return;
  const constant = folded(node, context);
  if (constant) return constant;
  warnOfLostDigits(node, type, context);
  return cutQuotient(operandOf(node.left, context), operandOf(node.right, context), type, context);
}
