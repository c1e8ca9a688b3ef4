import type { DatetimeType, DatetimeUnit } from "../../ast/index.js";
import type { Evaluation } from "../evaluation.js";
import { fail, NotEvaluable } from "../failure.js";
import type { Interval, Moment } from "../value.js";
import {
  dateOf,
  DAY,
  daysInMonth,
  END_OF_CALENDAR,
  floorTo,
  HOUR,
  MINUTE,
  modulo,
  SECOND,
  startOf,
  tickOf,
  UNIX_EPOCH,
} from "./calendar.js";
import { instantOf, movedTo, placedIn, zoned } from "./zones.js";

/** In months for a year and a month, otherwise in nanoseconds. */
export const UNIT_SIZES: Record<DatetimeUnit, bigint> = {
  YEAR: 12n,
  MONTH: 1n,
  WEEK: 7n * DAY,
  DAY,
  HOUR,
  MINUTE,
  SECOND,
  MILLISECOND: SECOND / 1000n,
};

/** The clock, in UTC. */
export function clockOf({ now, clockRuns }: Evaluation): Moment {
  if (!clockRuns) throw new NotEvaluable("the clock");
  return { is: "timestamp", nanoseconds: UNIX_EPOCH + BigInt(now.getTime()) * UNIT_SIZES.MILLISECOND };
}

/** The part of a value that a type has fields and digits for. */
export function partOf(moment: Moment, type: DatetimeType): Moment {
  if (type.family === "date") return { is: "date", nanoseconds: floorTo(moment.nanoseconds, DAY) };
  const nanoseconds = floorTo(moment.nanoseconds, tickOf(type.precision));
  return {
    ...moment,
    is: type.family,
    nanoseconds: type.family === "time" ? modulo(nanoseconds, DAY) : nanoseconds,
  };
}

const OUTSIDE_CALENDAR = "the date is outside the years 1 to 9999";

export function isOutsideCalendar(failure: { readonly message: string }): boolean {
  return failure.message === OUTSIDE_CALENDAR;
}

function inCalendar(moment: Moment, { dialect }: Evaluation): Moment {
  if (moment.nanoseconds >= 0n && moment.nanoseconds < END_OF_CALENDAR) return moment;
  if (!dialect.datetimes.boundedYears) throw new NotEvaluable("a date outside the years 1 to 9999");
  return fail("22008", OUTSIDE_CALENDAR);
}

/** A time of day wraps round, and a date moves by whole days only. */
export function plusNanoseconds(moment: Moment, amount: bigint, evaluation: Evaluation): Moment {
  const nanoseconds = moment.nanoseconds + (moment.is === "date" ? amount - (amount % DAY) : amount);
  if (moment.is === "time") return { ...moment, nanoseconds: modulo(nanoseconds, DAY) };
  const moved = inCalendar({ ...moment, nanoseconds }, evaluation);
  return moved.region ? movedTo(moved, moved.region) : moved;
}

function monthsOf(moment: Moment): bigint {
  const { year, month } = dateOf(moment);
  return BigInt(year * 12 + month - 1);
}

export function plusMonths(moment: Moment, amount: bigint, evaluation: Evaluation): Moment {
  const months = monthsOf(moment) + amount;
  if (months < 12n || months >= 120_000n) return inCalendar({ ...moment, nanoseconds: -1n }, evaluation);
  const [year, month, { day }] = [Number(months / 12n), Number(months % 12n) + 1, dateOf(moment)];
  const last = daysInMonth(year, month);
  if (day > last && evaluation.dialect.datetimes.monthEnd === "fail")
    fail("22008", `the month has no day ${day}`);
  const time = floorTo(
    moment.nanoseconds % DAY,
    evaluation.dialect.datetimes.monthsKeepFraction ? 1n : SECOND,
  );
  const nanoseconds = startOf({ year, month, day: Math.min(day, last) }) + time;
  return moment.region ? placedIn({ is: moment.is, nanoseconds }, moment.region) : { ...moment, nanoseconds };
}

export function plusInterval(moment: Moment, { unit, amount }: Interval, evaluation: Evaluation): Moment {
  return (unit === "month" ? plusMonths : plusNanoseconds)(moment, amount, evaluation);
}

/** Two values on one clock: UTC if either has a zone. */
export function onOneClock(left: Moment, right: Moment, evaluation: Evaluation): [Moment, Moment] {
  if (left.offset === undefined && right.offset === undefined) return [left, right];
  const inUtc = (moment: Moment): Moment => ({
    is: moment.is,
    nanoseconds: instantOf(zoned(moment, evaluation)),
  });
  return [inUtc(left), inUtc(right)];
}

/** The months or nanoseconds between two values, each of which is first taken back to the start of its step. */
export function boundariesBetween(from: Moment, to: Moment, { unit, amount: step }: Interval): bigint {
  const position = (moment: Moment): bigint =>
    floorTo(unit === "month" ? monthsOf(moment) : moment.nanoseconds, step);
  return position(to) - position(from);
}

export function compareTemporals(
  left: Moment | Interval,
  right: Moment | Interval,
  evaluation: Evaluation,
): number {
  if (left.is === "interval" && right.is === "interval") return Math.sign(Number(left.amount - right.amount));
  if (left.is === "interval" || right.is === "interval")
    throw new NotEvaluable("a comparison of a datetime with an interval");
  const [a, b] = onOneClock(left, right, evaluation);
  return Math.sign(Number(a.nanoseconds - b.nanoseconds));
}
