// Casts from one number type to another.
import {
  BIGINT,
  type Cast,
  build,
  type ExactType,
  type Expression,
  type FloatType,
  type NumberType,
  type Rounding,
  sameType,
  typeOf,
} from "../../ast/index.js";
import { promised } from "../../dialects/index.js";
import { digitsOf } from "../../dialects/number-types.js";
import { rangeOfType } from "../../eval/numbers/limits.js";
import type { Context } from "../engine/index.js";
import { warnIfTooWide } from "./declared-limits.js";
import { type Cut, truncatingFloatAt } from "./helpers.js";
import { happensUnasked } from "./implicit-casts.js";
import { folded, targetCall } from "./nodes.js";
import { clipped, fitsType, rangeOf, shifted } from "./range.js";
import { dropsDecimals, floatToScale, MEANINGS, toScale } from "./rounding.js";
import { storedAs } from "./target-type.js";

export function cutOf(rounding: Rounding): Cut {
  return rounding === "truncate" ? rounding : "halfAwayFromZero";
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
