// Between SQL's numbers and counts of months or nanoseconds.
import { type DataType } from "../../ast/index.js";
import { NotEvaluable } from "../failure.js";
import { type Decimal, isDecimal, type Value } from "../value.js";
import { roundedQuotient } from "./calendar.js";

export type Ratio = readonly [numerator: bigint, denominator: bigint];

/** A number, exactly. */
export function ratioOf(value: Value): Ratio {
  if (isDecimal(value)) {
    const power = 10n ** BigInt(Math.abs(value.scale));
    return value.scale < 0 ? [value.units * power, 1n] : [value.units, power];
  }
  if (typeof value !== "number" || !Number.isFinite(value))
    throw new NotEvaluable("a datetime operand that is no number");
  let denominator = 1n;
  for (; !Number.isInteger(value); value *= 2) denominator *= 2n;
  return [BigInt(value), denominator];
}

/** A number times a factor, rounded half away from zero. A binary float is multiplied as one. */
export function scaled(value: Value, factor: bigint): bigint {
  if (typeof value === "number") return roundedQuotient(...ratioOf(value * Number(factor)));
  const [numerator, denominator] = ratioOf(value);
  return roundedQuotient(numerator * factor, denominator);
}

/** An amount as a count of units, in a number type. */
export function counted(amount: bigint, unit: bigint, type: DataType): Decimal | number {
  if (type.family === "float") return Number(amount) / Number(unit);
  const scale = type.family === "exact" ? type.scale : 0;
  return { is: "decimal", units: roundedQuotient(amount * 10n ** BigInt(scale), unit), scale };
}
