// What the target can hold of a datetime or an interval.
import { type DatetimeType, type Expression, type IntervalType, typeOf } from "../../ast/index.js";
import type { Context } from "../engine/index.js";

/** The type without the digits and the zone that the target lacks. */
export function held<T extends DatetimeType | IntervalType>(type: T, { target }: Context): T {
  const { fractionDigits, zones, intervals } = target.datetimes;
  if (type.family === "date") return type;
  if (type.family === "interval")
    return intervals ? { ...type, fraction: Math.min(type.fraction, fractionDigits) } : type;
  return {
    ...type,
    precision: Math.min(type.precision, fractionDigits),
    zoned: (zones !== "none" && type.zoned) || undefined,
  };
}

export function reportLostDigits(what: string, context: Context): void {
  const { title, datetimes } = context.target;
  context.report(
    "fraction-digits",
    `${title} keeps ${datetimes.fractionDigits} digits of a second's fraction, and ${what}`,
  );
}

const TIMESTAMP: DatetimeType = { family: "timestamp", precision: 4 };

/** The held type of a datetime operand. One that is not known is reported, and taken for a timestamp. */
export function momentType(moment: Expression, context: Context): DatetimeType {
  const type = typeOf(moment);
  if (type.family === "date" || type.family === "time" || type.family === "timestamp")
    return held(type, context);
  if (type.family !== "null") reportUnknown(moment, "a TIMESTAMP", context);
  return TIMESTAMP;
}

export function reportUnknown(operand: Expression, assumed: string, context: Context): void {
  if (operand.kind === "parameter") return;
  context.report(
    "unknown-type",
    `the type of this datetime operand is not known, so it is taken for ${assumed}`,
    operand,
  );
}

/** Whether the target's intervals have the standard's fields and limits. */
export function hasStandardIntervals({ target }: Context): boolean {
  return !!target.datetimes.intervals?.qualified;
}
