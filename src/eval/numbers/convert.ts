// From one number type to another.
import type { ExactType, NumberType, Rounding } from "../../ast/index.js";
import type { NumberFacts } from "../../dialects/facts/numbers.js";
import type { Decimal } from "../value.js";
import { decimalValue, fromDouble, parseDecimal, rescale, toDigits, toDouble, trimmed } from "./decimal.js";
import { fitted, fittedFloat } from "./limits.js";

export type Numeric = Decimal | number;

/** What is added to a float before its fraction is cut, where rounding is nudged. */
export const NUDGED_HALF = { 32: 0.5 + 1e-5, 64: 0.5 + 1e-14 };
const MOST_EXPONENT = 999;

/** A float at a scale, which may be negative. */
export function roundFloat(value: number, bits: 32 | 64, scale: number, facts: NumberFacts): Decimal {
  const half = facts.floatRounding === "nudged" ? NUDGED_HALF[bits] : 0.5;
  const power = Number(`1e${Math.abs(scale)}`);
  const scaled = scale < 0 ? value / power : value * power;
  if (facts.floatRounding !== "nudged" && !(Math.abs(scaled) < 2 ** 63))
    return rescale(fromDouble(value), scale, "halfAwayFromZero");
  const whole = fittedFloat(Math.trunc(scaled + Math.sign(scaled) * half), { family: "float", bits: 64 });
  return decimalValue(BigInt(whole), scale);
}

function significant(value: number, bits: 32 | 64): Decimal {
  return trimmed(parseDecimal(value.toPrecision(bits === 32 ? 6 : 15)) ?? fromDouble(value));
}

function floatToExact(value: number, bits: 32 | 64, to: ExactType, facts: NumberFacts): Decimal {
  if (facts.floatRounding !== "decimal") return roundFloat(value, bits, to.scale, facts);
  if (to.integer) return rescale(fromDouble(value), 0, "halfEven");
  return rescale(significant(value, bits), to.scale, "halfAwayFromZero");
}

/** A float type's nearest value. */
export function toFloat(value: Numeric, facts: NumberFacts): number {
  if (typeof value === "number" || facts.floatRounding !== "nudged" || value.scale <= 0)
    return toDouble(value);
  // Such an engine rounds twice: the units, and then their quotient by a power of ten.
  return value.scale > 22 ? toDouble(value) : Number(value.units) / Number(`1e${value.scale}`);
}

export function convertNumber(
  value: Numeric,
  from: NumberType,
  to: NumberType,
  rounding: Rounding,
  facts: NumberFacts,
): Numeric {
  const bits = from.family === "float" ? from.bits : 64;
  switch (to.family) {
    case "float":
      return fittedFloat(toFloat(value, facts), to);
    case "exact":
      if (typeof value === "number") return fitted(floatToExact(value, bits, to, facts), to);
      return fitted(rescale(value, to.scale, rounding), to);
    case "decimalFloat":
      if (typeof value !== "number") return toDigits(value, to.precision, rounding);
      if (facts.floatRounding === "decimal") return significant(value, bits);
      return trimmed(toDigits(fromDouble(value), to.precision, "halfAwayFromZero"), -MOST_EXPONENT);
  }
}
