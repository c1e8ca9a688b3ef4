// Whether a conversion between numbers that the source makes by itself needs a CAST on the target.
import {
  BIGINT,
  type Cast,
  decimal,
  type ExactType,
  type Expression,
  type FloatType,
  mapChildren,
  type NumberType,
  type Typed,
  typeOf,
} from "../../ast/index.js";
import { SAFE_DIGITS } from "../../analyze/numbers/comparison.js";
import { promised } from "../../dialects/index.js";
import { digitsOf } from "../../dialects/number-types.js";
import { compareDecimals, fromDouble, toDouble } from "../../eval/numbers/decimal.js";
import type { Context } from "../engine/index.js";
import { isStored } from "./destination.js";
import { fitsType, rangeOf } from "./range.js";
import { dropsDecimals } from "./rounding.js";
import { isAccepted, typeOnTarget } from "./target-type.js";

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

function isAssigned(cast: Cast, to: NumberType, context: Context): boolean {
  const [{ numbers }, parent] = [context.target, context.ancestors.at(-1)?.kind];
  const isArgument = parent === "functionCall" || parent === "call" || parent === "routineTable";
  if (isArgument && !isAccepted(cast.operand, to, context)) return false;
  if (numbers.looseRoutines)
    return isStored(context) || !(mayRound(cast, to, context) || mayExceed(cast, to, context));
  const isEnforced = promised(numbers, "looseRoutines") === false || !(isArgument || parent === "return");
  return isEnforced || !mayExceed(cast, to, context);
}

function isTakenAsOperand({ operand }: Cast, from: NumberType, to: NumberType, context: Context): boolean {
  const [{ numbers }, parent] = [context.target, context.ancestors.at(-1)?.kind];
  if (numbers.castsImplicitly) return parent !== "binary";
  if (to.family === "exact")
    return (
      from.family === "exact" &&
      !!from.integer &&
      (!numbers.looseRoutines || isAccepted(operand, to, context))
    );
  if (from.family === "float") return true;
  return parent === "builtin" && (!numbers.exactMathematics || isAccepted(operand, BIGINT, context));
}

export function happensUnasked(cast: Cast, from: NumberType, to: NumberType, context: Context): boolean {
  switch (cast.implicit) {
    case "assignment":
      return isAssigned(cast, to, context);
    case "operand":
      return isTakenAsOperand(cast, from, to, context);
    case "comparison":
      return comparesAlike(cast, from, to, context);
    case "union":
      return (
        !context.target.numbers.castsImplicitly ||
        to.family !== "exact" ||
        !!to.bits ||
        keepsItsStorage(cast, to, context)
      );
    case undefined:
      return false;
  }
}
