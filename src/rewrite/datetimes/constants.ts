// Datetime and interval values as the target's literals.
import {
  build,
  type DatetimeType,
  type Expression,
  type IntervalField,
  type IntervalType,
} from "../../ast/index.js";
import { countsMonths, wordOf, writeQualifier } from "../../dialects/facts/datetimes.js";
import { floorTo, SECOND, tickOf } from "../../eval/datetimes/calendar.js";
import { intervalText, sizeOf } from "../../eval/datetimes/intervals.js";
import { fractionText, momentText } from "../../eval/datetimes/writing.js";
import { instantOf } from "../../eval/datetimes/zones.js";
import type { Moment } from "../../eval/value.js";
import type { Context } from "../engine/index.js";
import { typedAs } from "./numbers.js";
import { reportLostDigits } from "./limits.js";

function withHeldZone(moment: Moment, context: Context): Moment {
  const { title, datetimes } = context.target;
  const shown = momentText(moment);
  if (datetimes.zones === "none") {
    context.report("time-zone", `${title} has no time zones, so '${shown}' becomes the same instant in UTC`);
    return { is: moment.is, nanoseconds: instantOf(moment) };
  }
  if (datetimes.zones === "instant" && moment.is === "timestamp") {
    context.report(
      "time-zone",
      `${title} keeps the instant '${shown}', but shows it and its fields in the session's zone`,
    );
  } else if (moment.region && datetimes.zones !== "region") {
    context.report(
      "time-zone",
      `${title} has no regions, so '${shown}' gets a fixed offset, which summer time does not change`,
    );
  }
  return datetimes.zones === "region" ? moment : { ...moment, region: undefined };
}

export function momentLiteral(value: Moment, type: DatetimeType, context: Context): Expression {
  const { fractionDigits, zones } = context.target.datetimes;
  let moment = value.offset === undefined ? value : withHeldZone(value, context);
  if (moment.is !== "date" && moment.nanoseconds % tickOf(fractionDigits) !== 0n) {
    reportLostDigits(`'${momentText(value)}' has more`, context);
    moment = { ...moment, nanoseconds: floorTo(moment.nanoseconds, tickOf(fractionDigits)) };
  }
  const text = momentText(moment, undefined, zones === "region");
  // There, a literal without the words WITH TIME ZONE ignores its offset.
  if (zones === "instant" && moment.offset !== undefined)
    return typedAs(context.finish(build.string(text)), type, context);
  return context.finish({ kind: "datetime", word: wordOf(type), text, type });
}

/** The digits that an amount of nanoseconds has after the second. */
export function fractionDigitsOf(amount: bigint): number {
  return Math.max(fractionText(amount).length - 1, 0);
}

/** A literal with just these fields and precisions. */
export function intervalLiteral(amount: bigint, type: IntervalType, context: Context): Expression {
  const size = amount < 0n ? -amount : amount;
  const leading = Math.max(type.leading, String(size / sizeOf(type.start)).length);
  const { start, end } = type;
  const qualifier = context.target.datetimes.intervals?.qualified
    ? writeQualifier({ ...type, leading })
    : { start, end };
  return context.finish({
    kind: "interval",
    negated: amount < 0n || undefined,
    text: intervalText(size, type),
    qualifier,
    type,
  });
}

export function fieldType(field: IntervalField, leading = 2, fraction = 6): IntervalType {
  return {
    family: "interval",
    start: field,
    end: field,
    leading,
    fraction: field === "second" ? fraction : 0,
  };
}

/** The fields of a class that an amount is a whole number of, the largest first. The second counts any. */
export function fieldsDividing(amount: bigint, months: boolean): IntervalField[] {
  const fields: IntervalField[] = months ? ["year", "month"] : ["day", "hour", "minute", "second"];
  return fields.filter((field) => field === "second" || amount % sizeOf(field) === 0n);
}

/** The unit that an interval's number counts where there is no interval type. */
export function baseOf(type: IntervalType): bigint {
  return countsMonths(type) ? 1n : SECOND;
}
