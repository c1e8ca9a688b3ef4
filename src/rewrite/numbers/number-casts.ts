// Casts from one number type to another.
import {
  BIGINT,
  type Cast,
  build,
  decimal,
  type ExactType,
  type Expression,
  type FloatType,
  mapChildren,
  type NumberType,
  type Rounding,
  sameType,
  type Typed,
  typeOf,
} from "../../ast/index.js";
import { SAFE_DIGITS } from "../../analyze/numbers/comparison.js";
import { promised } from "../../dialects/index.js";
import { digitsOf } from "../../dialects/number-types.js";
import { compareDecimals, fromDouble, toDouble } from "../../eval/numbers/decimal.js";
import { rangeOfType } from "../../eval/numbers/limits.js";
import type { Context } from "../engine/index.js";
import { warnIfTooWide } from "./declared-limits.js";
import { isStored } from "./destination.js";
import { type Cut, truncatingFloatAt } from "./helpers.js";
import { folded, targetCall } from "./nodes.js";
import { clipped, fitsType, rangeOf, shifted } from "./range.js";
import { floatToScale, isWholeFloat, MEANINGS, toScale } from "./rounding.js";
import { isAccepted, storedAs, typeOnTarget } from "./target-type.js";

export function cutOf(rounding: Rounding): Cut {
  return rounding === "truncate" ? rounding : "halfAwayFromZero";
}

function dropsDecimals(cast: Cast, to: ExactType, context: Context): boolean {
  if (typeOf(cast.operand).family !== "exact") return !isWholeFloat(cast.operand, context);
  const held =
    promised(context.target.numbers, "quotientScale") === "sum" && cast.operand.kind === "binary"
      ? typeOnTarget(cast.operand, context)
      : undefined;
  return (
    (rangeOf(cast.operand, context)?.decimals ?? 0) > to.scale &&
    !(held?.family === "exact" && held.scale <= to.scale)
  );
}

function roundedFloat({ operand }: Cast, from: FloatType, to: ExactType, context: Context): Expression {
  if (fitsType(shifted(rangeOfType(to), to.scale), BIGINT))
    return floatToScale(operand, from, to.scale, context);
  context.report("number-digits", `${context.target.title} may round this float to another last digit`);
  return operand;
}

function roundedDecimalFloat({ operand }: Cast, scale: number, cut: Cut, context: Context): Expression {
  const places = build.integer(scale);
  const own = targetCall(MEANINGS[cut], [operand, places], typeOf(operand), context);
  if (own) return own;
  context.report(
    "decimal-float",
    `${context.target.title} may round this decimal float to another last digit`,
  );
  return cut === "truncate" ? context.call(truncatingFloatAt, operand, places) : operand;
}

/** The operand, rounded already where the target would round it another way. */
function roundedOperand(cast: Cast, from: NumberType, to: ExactType, context: Context): Expression {
  const [{ operand, rounding }, { source, target }] = [cast, context];
  if (!rounding || (from.family === "exact" && from.scale <= to.scale)) return operand;
  const agrees =
    from.family === "float"
      ? promised(target.numbers, "floatRounding") === source.numbers.floatRounding
      : promised(target.numbers, cast.implicit === "assignment" ? "assignmentRounding" : "castRounding") ===
        rounding;
  if (agrees || !dropsDecimals(cast, to, context)) return operand;
  const constant = folded(cast, context);
  if (constant) return constant;
  if (from.family === "float") return roundedFloat(cast, from, to, context);
  const range = rangeOf(operand, context);
  if (!range) return roundedDecimalFloat(cast, to.scale, cutOf(rounding), context);
  return toScale(
    operand,
    to.scale,
    cutOf(rounding),
    clipped(range, rangeOfType({ ...to, precision: digitsOf(to) + 1, bits: undefined })),
    context,
  );
}

/** A constant with the digits that a decimal float keeps, for a target whose type keeps more. */
function shortened(cast: Cast, to: NumberType, context: Context): Expression {
  const isOther = to.family === "decimalFloat" && !sameType(storedAs(to, context.target), to);
  return (isOther && typeOf(cast.operand).family === "exact" && folded(cast, context)) || cast.operand;
}

function mayRound(cast: Cast, to: NumberType, context: Context): boolean {
  return to.family === "exact" ? dropsDecimals(cast, to, context) : to.family === "float" && to.bits === 32;
}

/** Whether a precision that was declared may refuse the value. */
function mayExceed({ operand }: Cast, to: NumberType, context: Context): boolean {
  const range = rangeOf(operand, context);
  return to.family === "exact" && !to.bits && !(range && fitsType(range, to));
}

function isExactIn(type: FloatType, operand: Expression, context: Context): boolean {
  const range = rangeOf(operand, context);
  if (!range) return false;
  if (range.decimals <= 0 && fitsType(range, decimal(type.bits === 32 ? 7 : 15))) return true;
  const near = type.bits === 32 ? Math.fround(toDouble(range.low)) : toDouble(range.low);
  return (
    Number.isFinite(near) &&
    [range.low, range.high].every((end) => compareDecimals(end, fromDouble(near)) === 0)
  );
}

function meetsSingle(context: Context): boolean {
  let found = false;
  const parent = context.ancestors.at(-1);
  if (!parent) return false;
  mapChildren(parent, (child) => {
    const type = typeOf(child as Typed);
    found ||= type.family === "float" && type.bits === 32;
    return child;
  });
  return found;
}

function comparesAlike(cast: Cast, from: NumberType, to: NumberType, context: Context): boolean {
  if (from.family !== "exact" || to.family !== "float") return true;
  const how = promised(context.target.numbers, "floatComparison");
  if (how === "asFloat" && (to.bits === 32 || !meetsSingle(context))) return true;
  if (
    how === "asExact" &&
    (digitsOf(from) <= SAFE_DIGITS[to.bits] || context.source.numbers.floatComparison === how)
  )
    return true;
  return (
    (to.bits === 64 && (how ? how === "asDouble" : !meetsSingle(context))) ||
    isExactIn(to, cast.operand, context)
  );
}

/** A common type in binary storage has the widest storage and the greatest scale, which need not hold both. */
function keepsItsStorage({ operand }: Cast, to: ExactType, context: Context): boolean {
  const [range, held] = [rangeOf(operand, context), typeOnTarget(operand, context)];
  return (
    !range ||
    held.family !== "exact" ||
    held.scale === to.scale ||
    fitsType(range, { ...held, scale: to.scale })
  );
}

/** Whether the target makes an implicit conversion by itself. */
function happensUnasked(cast: Cast, from: NumberType, to: NumberType, context: Context): boolean {
  const { numbers } = context.target;
  const parent = context.ancestors.at(-1)?.kind;
  switch (cast.implicit) {
    case "assignment": {
      const isArgument = parent === "functionCall" || parent === "call" || parent === "routineTable";
      if (isArgument && !isAccepted(cast.operand, to, context)) return false;
      if (numbers.looseRoutines)
        return isStored(context) || !(mayRound(cast, to, context) || mayExceed(cast, to, context));
      const isEnforced = promised(numbers, "looseRoutines") === false || !(isArgument || parent === "return");
      return isEnforced || !mayExceed(cast, to, context);
    }
    case "operand":
      if (numbers.castsImplicitly) return parent !== "binary";
      if (to.family === "exact")
        return (
          from.family === "exact" &&
          !!from.integer &&
          (!numbers.looseRoutines || isAccepted(cast.operand, to, context))
        );
      return (
        from.family === "float" ||
        (parent === "builtin" && (!numbers.exactMathematics || isAccepted(cast.operand, BIGINT, context)))
      );
    case "comparison":
      return comparesAlike(cast, from, to, context);
    default:
      return (
        !numbers.castsImplicitly || to.family !== "exact" || !!to.bits || keepsItsStorage(cast, to, context)
      );
  }
}

export function betweenNumbers(
  cast: Cast,
  from: NumberType,
  to: NumberType,
  context: Context,
): Expression | undefined {
  const isSpelledOut = cast.implicit !== undefined && !happensUnasked(cast, from, to, context);
  const written: Cast = isSpelledOut ? { ...cast, implicit: undefined } : cast;
  if (isSpelledOut && cast.implicit === "union" && to.family === "exact")
    warnIfTooWide(to, rangeOf(cast, context), context);
  const operand =
    to.family === "exact" ? roundedOperand(written, from, to, context) : shortened(cast, to, context);
  if (operand === cast.operand) return isSpelledOut ? written : undefined;
  return { ...written, operand, rounding: undefined };
}
