import {
  DOUBLE,
  type Expression,
  type FloatType,
  type NumberType,
  withoutImplicitCasts,
} from "../../ast/index.js";
import { digitsOf } from "../../dialects/number-types.js";
import { compareDecimals, fromDouble, rescale, toDouble } from "../../eval/numbers/decimal.js";
import { isDecimal } from "../../eval/value.js";
import { constantOutcome } from "../constants.js";
import type { Scope } from "../scope.js";
import { isConstant } from "./cast.js";

/** The decimal digits that always come back from a float. */
export const SAFE_DIGITS = { 32: 6, 64: 15 };

/** Where a float is compared in the exact number's type: the float type in which the same answer comes out. */
function equivalentFloat(own: Expression, type: NumberType, float: FloatType, scope: Scope): NumberType {
  if (type.family !== "exact") return type;
  if (digitsOf(type) <= SAFE_DIGITS[float.bits]) return float;
  const outcome = isConstant(withoutImplicitCasts(own)) ? constantOutcome(own, scope) : undefined;
  if (outcome?.is === "value" && isDecimal(outcome.value)) {
    const near = float.bits === 32 ? Math.fround(toDouble(outcome.value)) : toDouble(outcome.value);
    const back = Number.isFinite(near) && rescale(fromDouble(near), type.scale, "halfAwayFromZero");
    if (back && compareDecimals(back, outcome.value) === 0) return float;
    return float.bits === 32 ? DOUBLE : type;
  }
  return type.scale === 0 && digitsOf(type) <= SAFE_DIGITS[64] ? DOUBLE : type;
}

/** The type in which a number is compared with one of another type. */
export function comparedAs(own: Expression, type: NumberType, met: NumberType, scope: Scope): NumberType {
  if (type.family === "float" || met.family !== "float") return type;
  switch (scope.dialect.numbers.floatComparison) {
    case "asFloat":
      return type.family === "exact" ? met : type;
    case "asDouble":
      return DOUBLE;
    case "asExact":
      return equivalentFloat(own, type, met, scope);
  }
}
