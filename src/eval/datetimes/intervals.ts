import type { IntervalField, IntervalQualifier, IntervalType } from "../../ast/index.js";
import { baseUnitsOf, countsMonths, FIELDS, limitOf } from "../../dialects/facts/datetimes.js";
import { fail } from "../failure.js";
import type { Interval } from "../value.js";
import { SECOND, tickOf } from "./calendar.js";
import { fractionText, padded } from "./writing.js";

const SEPARATORS: Partial<Record<IntervalField, string>> = {
  month: "-",
  hour: " ",
  minute: ":",
  second: ":",
};

/** A field in the unit of its class: months or nanoseconds. */
export function sizeOf(field: IntervalField): bigint {
  return baseUnitsOf(field) * (field === "year" || field === "month" ? 1n : SECOND);
}

/** The step between the values of a type. */
export function stepOf({ end, fraction }: IntervalType): bigint {
  return end === "second" ? tickOf(fraction) : sizeOf(end);
}

/** The amount that no value of the type reaches. */
export function boundOf(type: IntervalType): bigint {
  return limitOf(type) * (countsMonths(type) ? 1n : SECOND);
}

export function fieldsIn({ start, end }: IntervalQualifier): readonly IntervalField[] {
  return FIELDS.slice(FIELDS.indexOf(start), FIELDS.indexOf(end) + 1);
}

/** An amount without what is finer than the type. */
export function intervalOf(amount: bigint, type: IntervalType): Interval {
  return {
    is: "interval",
    unit: countsMonths(type) ? "month" : "nanosecond",
    amount: amount - (amount % stepOf(type)),
  };
}

/** Likewise, and an error if the leading field has too many digits. */
export function fittedInterval(amount: bigint, type: IntervalType): Interval {
  const bound = boundOf(type);
  if (amount >= bound || -amount >= bound) {
    fail("22015", `the interval's ${type.start} field needs more than ${type.leading} digits`);
  }
  return intervalOf(amount, type);
}

export function absInterval(interval: Interval): Interval {
  return interval.amount < 0n ? { ...interval, amount: -interval.amount } : interval;
}

/** The amount that a text such as `-1 02:03` stands for; undefined if it does not have these fields. */
export function readInterval(text: string, qualifier: IntervalQualifier): bigint | undefined {
  const [, sign, body = "", fraction] = /^ *([+-]?)(\d(?:[-: \d]*\d)?)(?:\.(\d*))? *$/.exec(text) ?? [];
  const [fields, pieces] = [fieldsIn(qualifier), body.split(/(\D)/)];
  if (!body || pieces.length !== fields.length * 2 - 1) return undefined;
  if (fraction !== undefined && qualifier.end !== "second") return undefined;
  let amount = BigInt((fraction ?? "").slice(0, 9).padEnd(9, "0"));
  for (const [index, field] of fields.entries()) {
    const [digits, outer] = [pieces[index * 2], fields[index - 1]];
    if (!digits) return undefined;
    const part = BigInt(digits) * sizeOf(field);
    if (outer && (pieces[index * 2 - 1] !== SEPARATORS[field] || part >= sizeOf(outer))) return undefined;
    amount += part;
  }
  return sign === "-" ? -amount : amount;
}

/** With a count of fraction digits, or as few as show the amount. */
export function intervalText(amount: bigint, qualifier: IntervalQualifier, digits?: number): string {
  const size = amount < 0n ? -amount : amount;
  const fields = fieldsIn(qualifier);
  const pieces = fields.map((field, index) => {
    const outer = fields[index - 1];
    return outer
      ? `${SEPARATORS[field]}${padded((size % sizeOf(outer)) / sizeOf(field))}`
      : size / sizeOf(field);
  });
  return (
    (amount < 0n ? "-" : "") +
    pieces.join("") +
    (qualifier.end === "second" ? fractionText(size, digits) : "")
  );
}
