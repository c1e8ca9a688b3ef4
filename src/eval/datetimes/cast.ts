import {
  build,
  type Cast,
  type DatetimeType,
  decimal,
  type IntervalType,
  isDatetime,
  isNumber,
  isString,
  typeOf,
} from "../../ast/index.js";
import type { Evaluation } from "../evaluation.js";
import { fail, NotEvaluable } from "../failure.js";
import { castNumber } from "../numbers/index.js";
import { fitText } from "../strings/index.js";
import { type Interval, isTemporal, type Moment, type Value } from "../value.js";
import { counted, ratioOf } from "./amounts.js";
import { dateOf, DAY, floorTo, isValidDate, startOf, tickOf } from "./calendar.js";
import { fittedInterval, intervalText, readInterval, sizeOf } from "./intervals.js";
import { clockOf, partOf } from "./moments.js";
import { type Reading, readDatetime } from "./reading.js";
import { dayMonthYearText, momentText } from "./writing.js";
import { unzoned, zoned } from "./zones.js";

function today(evaluation: Evaluation): bigint {
  return floorTo(clockOf(evaluation).nanoseconds, DAY);
}

function convertMoment(moment: Moment, to: DatetimeType, evaluation: Evaluation): Moment {
  if (moment.is !== to.family && moment.is !== "timestamp" && to.family !== "timestamp") {
    fail("22018", `a ${moment.is} cannot become a ${to.family}`);
  }
  let { nanoseconds } = moment;
  if (moment.is === "time" && to.family === "timestamp") nanoseconds += today(evaluation);
  if (to.family !== "date" && evaluation.dialect.datetimes.fractionCut === "round")
    nanoseconds += tickOf(to.precision) / 2n;
  const whole: Moment = { ...moment, is: to.family === "time" ? moment.is : "timestamp", nanoseconds };
  return partOf((to.family !== "date" && to.zoned ? zoned : unzoned)(whole, evaluation), to);
}

function resolve(reading: Reading, evaluation: Evaluation): Moment | undefined {
  switch (reading.is) {
    case "moment":
      return reading.moment;
    case "now":
      return clockOf(evaluation);
    case "day":
      return { is: "date", nanoseconds: today(evaluation) + BigInt(reading.ahead) * DAY };
    case "thisYear": {
      const date = { ...reading, year: dateOf(clockOf(evaluation)).year };
      return isValidDate(date) ? { is: "date", nanoseconds: startOf(date) } : undefined;
    }
  }
}

export function textToMoment(text: string, to: DatetimeType, evaluation: Evaluation): Moment {
  const facts = evaluation.dialect.datetimes;
  const reading = readDatetime(text, to.family, facts, evaluation.now);
  const moment = reading && resolve(reading, evaluation);
  if (moment) return convertMoment(moment, to, evaluation);
  return fail(facts.reads === "free" ? "22018" : "22007", `'${text}' is not a valid ${to.family}`);
}

function momentToText(moment: Moment, cast: Cast, evaluation: Evaluation): Value {
  const [from, to, facts] = [typeOf(cast.operand), typeOf(cast), evaluation.dialect.datetimes];
  if (facts.writes === "settings") throw new NotEvaluable("a datetime in the session's style");
  if (facts.writes === "dayMonthYear") {
    const room = isString(to) && to.length >= "04-JAN-2014".length ? to.length : Infinity;
    return fitText(dayMonthYearText(moment).slice(0, room), cast, evaluation);
  }
  const digits = from.family === "time" || from.family === "timestamp" ? from.precision : 0;
  return fitText(momentText(moment, digits, facts.zones === "region"), cast, evaluation);
}

function toInterval(value: NonNullable<Value>, to: IntervalType): Interval {
  if (isTemporal(value) && value.is === "interval") return fittedInterval(value.amount, to);
  if (typeof value === "string") {
    return fittedInterval(readInterval(value, to) ?? fail("22006", `'${value}' is not a valid interval`), to);
  }
  const [top, bottom] = ratioOf(value);
  return fittedInterval((top * sizeOf(to.end)) / bottom, to);
}

function fromInterval({ amount }: Interval, from: IntervalType, cast: Cast, evaluation: Evaluation): Value {
  if (!isNumber(typeOf(cast))) return fitText(intervalText(amount, from, from.fraction), cast, evaluation);
  const type = decimal(38, from.fraction);
  return castNumber(
    counted(amount, sizeOf(from.end), type),
    { ...cast, operand: build.cast(cast.operand, type) },
    evaluation,
  );
}

export function castTemporal(value: NonNullable<Value>, cast: Cast, evaluation: Evaluation): Value {
  const [from, to] = [typeOf(cast.operand), typeOf(cast)];
  const plain = value instanceof Uint8Array ? String.fromCharCode(...value.subarray(0, 255)) : value;
  if (to.family === "interval") return toInterval(plain, to);
  if (typeof plain === "string" && isDatetime(to)) return textToMoment(plain, to, evaluation);
  if (isTemporal(plain)) {
    if (plain.is === "interval") return fromInterval(plain, from as IntervalType, cast, evaluation);
    if (isDatetime(to)) return convertMoment(plain, to, evaluation);
    if (isString(to)) return momentToText(plain, cast, evaluation);
  }
  return fail("22018", `a value of the type ${from.family} cannot become a ${to.family}`);
}
