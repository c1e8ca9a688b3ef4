// A source's value as the target has it.
import type { DataType } from "../ast/index.js";
import { tickOf } from "../eval/datetimes/calendar.js";
import { instantOf } from "../eval/datetimes/zones.js";
import { compareDecimals, decimalValue, rescale, toDouble } from "../eval/numbers/decimal.js";
import { rangeOfType } from "../eval/numbers/limits.js";
import { show } from "../eval/show.js";
import { type Decimal, type Interval, isDecimal, isList, isTemporal, type Value } from "../eval/value.js";

/** An interval's months or seconds. */
function amountOf({ unit, amount }: Interval): Decimal {
  return decimalValue(amount, unit === "month" ? 0 : 9);
}

function storedNumber(value: Decimal, type: DataType): Value | undefined {
  if (type.family === "float") return toDouble(value);
  if (type.family !== "exact") return type.family === "decimalFloat" ? value : undefined;
  const [stored, { low, high }] = [rescale(value, type.scale), rangeOfType(type)];
  const isHeld =
    compareDecimals(stored, value) === 0 &&
    compareDecimals(stored, low) >= 0 &&
    compareDecimals(stored, high) <= 0;
  return isHeld ? stored : undefined;
}

/** The value in a column of the target's type. Undefined if that cannot hold it, which its declaration has reported. */
export function storedAs(value: Value, type: DataType): Value | undefined {
  if (isDecimal(value)) return storedNumber(value, type);
  if (typeof value === "string") {
    if ((type.family !== "text" && type.family !== "bit") || value.length > type.length) return undefined;
    return type.form === "fixed" ? value.padEnd(type.length) : value;
  }
  if (!isTemporal(value)) return value;
  if (value.is === "interval") {
    if (type.family !== "interval") return storedNumber(amountOf(value), type);
    return value.unit === "month" || value.amount % tickOf(type.fraction) === 0n ? value : undefined;
  }
  if (type.family !== "time" && type.family !== "timestamp") return value;
  return value.nanoseconds % tickOf(type.precision) === 0n && (value.offset === undefined || type.zoned)
    ? value
    : undefined;
}

/** Engines may differ in the last bits of a binary float. */
const FLOAT_TOLERANCE = { 32: 1e-6, 64: 1e-13 };

function isSameNumber(expected: Decimal | number, found: Decimal | number, type: DataType): boolean {
  if (typeof expected !== "number" && typeof found !== "number")
    return compareDecimals(expected, found) === 0;
  const [a, b] = [toDouble(expected), toDouble(found)];
  return Math.abs(a - b) <= Math.abs(a) * (type.family === "float" ? FLOAT_TOLERANCE[type.bits] : 0);
}

/** Whether the target's value is the source's, which has the given type. The padding of a CHAR is no part of it. */
export function isSameValue(expected: Value, found: Value, type: DataType): boolean {
  if (expected === null || found === null) return expected === found;
  if (isTemporal(expected) && expected.is === "interval" && isDecimal(found))
    return compareDecimals(amountOf(expected), found) === 0;
  if (
    (typeof expected === "number" || isDecimal(expected)) &&
    (typeof found === "number" || isDecimal(found))
  )
    return isSameNumber(expected, found, type);
  if (typeof expected === "string" && typeof found === "string") {
    return type.family === "text" && type.form === "fixed"
      ? expected.replace(/ +$/, "") === found.replace(/ +$/, "")
      : expected === found;
  }
  if (isTemporal(expected) && isTemporal(found) && expected.is !== "interval" && found.is !== "interval") {
    return (
      expected.is === found.is &&
      instantOf(expected) === instantOf(found) &&
      (expected.offset ?? 0) === (found.offset ?? 0)
    );
  }
  if (isList(expected) && isList(found)) {
    return (
      expected.items.length === found.items.length &&
      expected.items.every((item, index) => isSameValue(item, found.items[index] ?? null, type))
    );
  }
  return typeof expected === typeof found && show(expected) === show(found);
}

const LONGEST_SHOWN = 200;

export function abridged(text: string): string {
  return text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}…` : text;
}

/** A value as a literal, so that its type and its blanks can be seen. */
export function asLiteral(value: Value): string {
  const text = abridged(show(value));
  if (typeof value === "string") return `'${text.replaceAll("'", "''")}'`;
  if (value instanceof Uint8Array) return `X'${text}'`;
  if (!isTemporal(value)) return text;
  if (value.is !== "interval") return `${value.is.toUpperCase()} '${text}'`;
  return `INTERVAL '${text}' ${value.unit === "month" ? "YEAR TO MONTH" : "DAY TO SECOND"}`;
}
