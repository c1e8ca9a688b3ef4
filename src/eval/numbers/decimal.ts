// Exact decimal arithmetic on BigInt.
import type { Rounding } from "../../ast/index.js";
import type { Decimal } from "../value.js";

export type Direction = Rounding | "floor" | "ceiling";

const powers: bigint[] = [];

export function tenTo(exponent: number): bigint {
  return (powers[exponent] ??= 10n ** BigInt(exponent));
}

export function decimalValue(units: bigint, scale = 0): Decimal {
  return { is: "decimal", units, scale };
}

export function magnitude(units: bigint): bigint {
  return units < 0n ? -units : units;
}

export function digitCount(units: bigint): number {
  return magnitude(units).toString().length;
}

/** The divisor is not zero. */
export function roundedQuotient(dividend: bigint, divisor: bigint, direction: Direction): bigint {
  const [quotient, rest] = [dividend / divisor, dividend % divisor];
  if (rest === 0n || direction === "truncate") return quotient;
  const step = dividend < 0n === divisor < 0n ? 1n : -1n;
  if (direction === "floor" || direction === "ceiling")
    return step > 0n === (direction === "ceiling") ? quotient + step : quotient;
  const beyondHalf = 2n * magnitude(rest) - magnitude(divisor);
  const tieGoesOn = direction === "halfAwayFromZero" || quotient % 2n !== 0n;
  return beyondHalf > 0n || (beyondHalf === 0n && tieGoesOn) ? quotient + step : quotient;
}

export function rescale(value: Decimal, scale: number, direction: Direction = "truncate"): Decimal {
  if (scale === value.scale) return value;
  if (scale > value.scale) return decimalValue(value.units * tenTo(scale - value.scale), scale);
  return decimalValue(roundedQuotient(value.units, tenTo(value.scale - scale), direction), scale);
}

/** Keeps at most so many significant digits. */
export function toDigits(value: Decimal, digits: number, direction: Direction): Decimal {
  const surplus = digitCount(value.units) - digits;
  return surplus > 0 ? rescale(value, value.scale - surplus, direction) : value;
}

/** Drops the zeros at the end, down to a scale. */
export function trimmed(value: Decimal, leastScale = 0): Decimal {
  let { units, scale } = value;
  for (; scale > leastScale && units % 10n === 0n; scale--) units /= 10n;
  return decimalValue(units, scale);
}

export function negate({ units, scale }: Decimal): Decimal {
  return decimalValue(-units, scale);
}

export function add(left: Decimal, right: Decimal): Decimal {
  const scale = Math.max(left.scale, right.scale);
  return decimalValue(rescale(left, scale).units + rescale(right, scale).units, scale);
}

export function multiply(left: Decimal, right: Decimal): Decimal {
  return decimalValue(left.units * right.units, left.scale + right.scale);
}

/** The divisor is not zero. */
export function divide(
  left: Decimal,
  right: Decimal,
  scale: number,
  direction: Direction = "truncate",
): Decimal {
  const shift = scale + right.scale - left.scale;
  const [dividend, divisor] = [
    left.units * tenTo(Math.max(shift, 0)),
    right.units * tenTo(Math.max(-shift, 0)),
  ];
  return decimalValue(roundedQuotient(dividend, divisor, direction), scale);
}

export function compareDecimals(left: Decimal, right: Decimal): number {
  const { units } = add(left, negate(right));
  return units < 0n ? -1 : Number(units > 0n);
}

export function showDecimal({ units, scale }: Decimal): string {
  if (scale <= 0) return String(units * tenTo(-scale));
  const digits = String(magnitude(units)).padStart(scale + 1, "0");
  return `${units < 0n ? "-" : ""}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

const NUMBER = /^([+-]?)(?=\.?\d)(\d*)\.?(\d*)(?:e([+-]?\d{1,4}))?$/i;

/** Reads digits with a sign, a point and an exponent. */
export function parseDecimal(text: string): Decimal | undefined {
  const [, sign, whole, decimals = "", exponent = "0"] = NUMBER.exec(text) ?? [];
  if (whole === undefined) return;
  return decimalValue(BigInt(`${sign}${whole}${decimals}`), decimals.length - Number(exponent));
}

/** The nearest double. */
export function toDouble(value: Decimal | number): number {
  return typeof value === "number" ? value : Number(`${value.units}e${-value.scale}`);
}

/** The exact value of a finite double. */
export function fromDouble(value: number): Decimal {
  let scale = 0;
  for (; !Number.isInteger(value); scale++) value *= 2;
  return decimalValue(BigInt(value) * 5n ** BigInt(scale), scale);
}
