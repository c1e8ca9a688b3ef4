import type { ExactType, FloatType } from "../../ast/index.js";
import { fail } from "../failure.js";
import type { Decimal } from "../value.js";
import { decimalValue, showDecimal, tenTo } from "./decimal.js";

/** The least and the greatest of some values. */
export interface Range {
  readonly low: Decimal;
  readonly high: Decimal;
}

const STORAGE_LIMIT = "is beyond the engine's storage";
const HALF_SPANS = { 16: 2n ** 15n, 32: 2n ** 31n, 64: 2n ** 63n, 128: 2n ** 127n };

export function rangeOfType({ bits, precision, scale }: ExactType): Range {
  const high = (bits ? HALF_SPANS[bits] : tenTo(precision)) - 1n;
  return { low: decimalValue(bits ? -high - 1n : -high, scale), high: decimalValue(high, scale) };
}

function holds(type: ExactType, { units }: Decimal): boolean {
  if (type.bits) return units < HALF_SPANS[type.bits] && units >= -HALF_SPANS[type.bits];
  return units < tenTo(type.precision) && -units < tenTo(type.precision);
}

export function beyondStorage(what: string): never {
  return fail("22003", `${what} ${STORAGE_LIMIT}`);
}

/** Whether a failure comes from a limit that nobody declared, which a translation is free to widen. */
export function isStorageLimit(failure: { readonly message: string }): boolean {
  return failure.message.endsWith(STORAGE_LIMIT);
}

/** The result of a calculation, whose type the engine chose. */
export function calculated(value: Decimal, type: ExactType): Decimal {
  return holds(type, value) ? value : beyondStorage(showDecimal(value));
}

/** A value for a type that was declared. It has the type's scale. */
export function fitted(value: Decimal, type: ExactType): Decimal {
  if (holds(type, value) || (type.bits && !type.integer)) return calculated(value, type);
  const { low, high } = rangeOfType(type);
  return fail("22003", `${showDecimal(value)} is outside ${showDecimal(low)} to ${showDecimal(high)}`);
}

export function fittedFloat(value: number, type: FloatType): number {
  const stored = type.bits === 32 ? Math.fround(value) : value;
  return Number.isFinite(stored)
    ? stored + 0
    : fail("22003", "the number is outside the range of its float type");
}
