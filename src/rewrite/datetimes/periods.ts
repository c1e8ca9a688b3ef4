// OVERLAPS, and AT TIME ZONE.
import { digitsOf, hasTime } from "../../analyze/datetimes/types.js";
import {
  build,
  type DatetimeType,
  type Expression,
  type IntervalType,
  isDatetime,
  type RowValue,
  typeOf,
} from "../../ast/index.js";
import { countsMonths } from "../../dialects/facts/datetimes.js";
import { MINUTE } from "../../eval/datetimes/calendar.js";
import { offsetText } from "../../eval/datetimes/writing.js";
import { readZone } from "../../eval/datetimes/zones.js";
import { isTemporal } from "../../eval/value.js";
import { type Context, hasEffect, rule } from "../engine/index.js";
import { intervalLiteral } from "./constants.js";
import { periodsOverlap } from "./helpers/arithmetic.js";
import { held } from "./limits.js";
import { typedAs } from "./numbers.js";
import { agreesOnMonthEnds, shifted, shiftOf } from "./shift.js";
import { spanOf } from "./span.js";

/** The period with a datetime for its end, unless the target works that out as the source does. */
function withEnd(period: RowValue, context: Context): RowValue {
  const [start, length] = period.items;
  const type = length && typeOf(length);
  if (!start || !length || type?.family !== "interval") return period;
  const { features, datetimes } = context.target;
  const keepsHours =
    datetimes.intervalsMakeTimestamps && typeOf(start).family === "date" && type.end !== "day";
  if (features.has("overlaps") && (countsMonths(type) ? agreesOnMonthEnds(start, context) : !keepsHours))
    return period;
  if (hasEffect(start)) {
    context.report(
      "no-equivalent",
      "the start of this period has a parameter or an effect, and would be written twice",
      start,
      "Give the period's end instead of its length.",
    );
  }
  return context.finish({
    ...period,
    items: [start, shifted(shiftOf(start, spanOf(length, context), context), context)],
  });
}

export const overlaps = rule("overlaps", (node, context) => {
  if (node.left.kind !== "row" || node.right.kind !== "row") return;
  const [left, right] = [withEnd(node.left, context), withEnd(node.right, context)];
  if (context.target.features.has("overlaps")) return { ...node, left, right };
  const ends = [...left.items, ...right.items];
  const [finest] = ends
    .map(typeOf)
    .filter(isDatetime)
    .sort((a, b) => digitsOf(b) - digitsOf(a));
  const type: DatetimeType = finest ?? { family: "timestamp", precision: 4 };
  return context.call(periodsOverlap(held(type, context)), ...ends);
});

const OFFSET: IntervalType = { family: "interval", start: "hour", end: "minute", leading: 2, fraction: 0 };

function constantOffset(zone: Expression, context: Context): number | undefined {
  const outcome = context.outcome(zone);
  const value = outcome.is === "value" ? outcome.value : null;
  if (isTemporal(value) && value.is === "interval") return Number(value.amount / MINUTE);
  const read = typeof value === "string" ? readZone(value) : undefined;
  return typeof read === "string" ? (/^(UTC|GMT)$/i.test(read) ? 0 : undefined) : read;
}

export const atTimeZone = rule("atTimeZone", (node, context) => {
  const [{ source, target }, type] = [context, typeOf(node)];
  const { zones } = target.datetimes;
  if (zones === "none" || zones === source.datetimes.zones) return;
  if (zones === "instant" && hasTime(type) && !(node.zone && hasEffect(node.zone))) {
    if (node.zone)
      context.report(
        "time-zone",
        `${target.title} keeps the instant, but shows it and its fields in the session's zone, not in this one`,
      );
    return typedAs(node.operand, type, context);
  }
  if (!node.zone) return;
  const offset = constantOffset(node.zone, context);
  if (offset === undefined) {
    context.report(
      "no-equivalent",
      `only a constant offset can be translated as a time zone for ${target.title}`,
      node.zone,
    );
    return;
  }
  return {
    ...node,
    zone:
      zones === "region"
        ? context.finish(build.string(offsetText(offset)))
        : intervalLiteral(BigInt(offset) * MINUTE, OFFSET, context),
  };
});
