// Drops decimals as the source does, by whatever the target has.
import {
  BIGINT,
  build,
  decimal,
  DOUBLE,
  type Cast,
  type ExactType,
  type Expression,
  type FloatType,
  INTEGER,
  typeOf,
} from "../../ast/index.js";
import { promised } from "../../dialects/index.js";
import type { Range } from "../../eval/numbers/limits.js";
import type { Context } from "../engine/index.js";
import { type Cut, NARROW_DIGITS, rescaling, roundingFloat, WIDE_DIGITS, zeroing } from "./helpers.js";
import { argument, plainCast, targetCall, timesTenTo } from "./nodes.js";
import { fitsType, rangeOf, shifted } from "./range.js";
import { typeOnTarget } from "./target-type.js";

export const MEANINGS: Record<Cut, string> = { halfAwayFromZero: "round", truncate: "truncate" };

export function warnOfOverflow(what: string, digits: number, context: Context): void {
  context.report(
    "number-overflow",
    `${what} fails on ${context.target.title} if it has more than ${digits} digits`,
  );
}

/** An exact number at a lower scale. `range` holds every value of it on which the source does not fail. */
export function toScale(
  operand: Expression,
  scale: number,
  cut: Cut,
  range: Range,
  context: Context,
): Expression {
  const type = typeOf(operand);
  const own = targetCall(
    MEANINGS[cut],
    scale === 0 ? [operand] : [operand, build.integer(scale)],
    type,
    context,
  );
  if (own || type.family !== "exact") return own ?? operand;
  if (scale < 0) return withZeros(operand, build.integer(type.scale - scale), cut, range, context);
  if (!fitsType(range, decimal(WIDE_DIGITS, type.scale)))
    warnOfOverflow("a number that is rounded", WIDE_DIGITS, context);
  return context.call(
    rescaling(cut, type.scale, scale, !fitsType(range, decimal(NARROW_DIGITS, type.scale))),
    operand,
  );
}

/** An exact number with so many of its last digits, its decimals included, made zeros. */
export function withZeros(
  operand: Expression,
  digits: Expression,
  cut: Cut,
  range: Range,
  context: Context,
): Expression {
  const type = typeOf(operand);
  const scale = type.family === "exact" ? type.scale : 0;
  if (!fitsType(shifted(range, scale), BIGINT))
    warnOfOverflow("a number that is rounded", NARROW_DIGITS, context);
  return timesTenTo(
    context.call(
      zeroing[cut],
      argument(timesTenTo(operand, scale, context), BIGINT, context),
      argument(digits, INTEGER, context),
    ),
    -scale,
    context,
  );
}

/** The float type whose hair's breadth the source adds before it rounds. */
export function nudgeOf(type: FloatType, context: Context): FloatType | undefined {
  return context.source.numbers.floatRounding === "nudged" ? type : undefined;
}

/** A float as an exact number whose digits fit 64 bits. */
export function floatToScale(
  operand: Expression,
  type: FloatType,
  scale: number,
  context: Context,
): Expression {
  const double = type.bits === 32 && scale > 0 ? plainCast(operand, DOUBLE, context) : operand;
  const whole = context.call(roundingFloat(nudgeOf(type, context)), timesTenTo(double, scale, context));
  return scale === 0 ? whole : timesTenTo(plainCast(whole, BIGINT, context), -scale, context);
}

/** Whether a float is sure to have no fraction. */
function isWholeFloat(expression: Expression, context: Context): boolean {
  const node = context.original(expression);
  if (node.kind === "unary" || (node.kind === "cast" && node.implicit))
    return isWholeFloat(node.operand, context);
  if (node.kind !== "builtin") return false;
  const isRounding = (node.meaning === "round" || node.meaning === "truncate") && node.arguments.length === 1;
  return isRounding || node.meaning === "floor" || node.meaning === "ceiling";
}

/** Whether the cast's operand can have decimals that the type has no room for. */
export function dropsDecimals({ operand }: Cast, to: ExactType, context: Context): boolean {
  const range = rangeOf(operand, context);
  if (!range) return !isWholeFloat(operand, context);
  if (range.decimals <= to.scale) return false;
  // A quotient may have been written with just the decimals that are needed.
  const isCut = operand.kind === "binary" && promised(context.target.numbers, "quotientScale") === "sum";
  const held = isCut ? typeOnTarget(operand, context) : undefined;
  return !(held?.family === "exact" && held.scale <= to.scale);
}
