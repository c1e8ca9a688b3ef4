// A quotient that is cut at a given scale, from a division of whole numbers.
import { BIGINT, build, decimal, type ExactType, type Expression } from "../../ast/index.js";
import { literalValue } from "../../eval/numbers/arithmetic.js";
import { digitCount, rescale } from "../../eval/numbers/decimal.js";
import { type Range, rangeOfType } from "../../eval/numbers/limits.js";
import type { Context } from "../engine/index.js";
import { dividing, WIDE_DIGITS } from "./helpers.js";
import { pinned, argument, plainCast, scaleOf, targetCall, timesTenTo } from "./nodes.js";
import { extent, fitsType, rangeOf, shifted } from "./range.js";
import { warnOfOverflow } from "./rounding.js";
import { isIntegerOnTarget } from "./target-type.js";

export interface Operand {
  readonly value: Expression;
  readonly range: Range;
}

export function operandOf(value: Expression, context: Context): Operand {
  return { value, range: rangeOf(value, context) ?? rangeOfType(BIGINT) };
}

/** A whole number of the value's last decimals, and then of `more` further ones. */
function units({ value, range }: Operand, more: number, isWide: boolean, context: Context): Expression {
  const scale = scaleOf(value);
  const constant = value.kind === "number" ? literalValue(value) : undefined;
  if (typeof constant === "object") return build.integer(rescale(constant, scale + more).units);
  // A product has the decimals of the value until it is cast, so a long one is made in two steps.
  const first = !isWide && fitsType(shifted(range, 2 * scale + more), BIGINT) ? scale + more : scale;
  const product = timesTenTo(value, first, context);
  if (!isWide)
    return argument(
      timesTenTo(argument(product, BIGINT, context), scale + more - first, context),
      BIGINT,
      context,
    );
  return more === 0
    ? product
    : timesTenTo(
        plainCast(product, decimal(digitCount(rescale(extent(range), scale).units)), context),
        more,
        context,
      );
}

function byHelper(left: Operand, right: Operand, scale: number, context: Context): Expression {
  const shift = scale + scaleOf(right.value) - scaleOf(left.value);
  const [leftMore, rightMore] = [Math.max(shift, 0), Math.max(-shift, 0)];
  const ranges = [
    shifted(left.range, scaleOf(left.value) + leftMore),
    shifted(right.range, scaleOf(right.value) + rightMore),
  ];
  const holdsBoth = (type: ExactType): boolean => ranges.every((range) => fitsType(range, type));
  if (!holdsBoth(decimal(WIDE_DIGITS)))
    warnOfOverflow("a dividend with the quotient's decimals", WIDE_DIGITS, context);
  const isWide = !holdsBoth(BIGINT);
  const whole = context.call(
    dividing(isWide),
    units(left, leftMore, isWide, context),
    units(right, rightMore, isWide, context),
  );
  return timesTenTo(whole, -scale, context);
}

/** The quotient, cut at the type's scale, on a target whose `/` is not known to cut anywhere. */
export function cutQuotient(left: Operand, right: Operand, type: ExactType, context: Context): Expression {
  const dividend =
    isIntegerOnTarget(left.value, context) && type.scale > 0
      ? plainCast(left.value, decimal(19), context)
      : left.value;
  const whole = targetCall(
    "wholeQuotient",
    [timesTenTo(dividend, type.scale, context), pinned(right.value, context)],
    decimal(WIDE_DIGITS),
    context,
  );
  if (!whole) return byHelper(left, right, type.scale, context);
  return type.integer && type.bits
    ? plainCast(whole, type, context)
    : timesTenTo(whole, -type.scale, context);
}
