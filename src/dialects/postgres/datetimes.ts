import type { BuiltinType, DatetimeType, IntervalType } from "../../ast/index.js";
import { countsMonths, type DatetimeFacts, wordOf } from "../facts/datetimes.js";

const MONTHS: IntervalType = { family: "interval", start: "year", end: "month", leading: 9, fraction: 0 };
const SECONDS: IntervalType = { family: "interval", start: "day", end: "second", leading: 9, fraction: 6 };

function readType(written: BuiltinType): DatetimeType | IntervalType {
  if (written.word === "DATE") return { family: "date" };
  if (written.word === "INTERVAL")
    return written.qualifier && countsMonths(written.qualifier) ? MONTHS : SECONDS;
  const family = written.word === "TIME" ? "time" : "timestamp";
  return { family, precision: Math.min(written.size ?? 6, 6), zoned: written.zoned };
}

function writeType(type: DatetimeType | IntervalType): BuiltinType {
  if (type.family === "date") return { kind: "builtinType", word: "DATE" };
  if (type.family === "interval") {
    // A narrower qualifier would lose values: INTERVAL DAY stores 48 hours as 0.
    const { start, end } = countsMonths(type) ? MONTHS : SECONDS;
    return { kind: "builtinType", word: "INTERVAL", qualifier: { start, end } };
  }
  return {
    kind: "builtinType",
    word: wordOf(type),
    size: type.precision < 6 ? type.precision : undefined,
    zoned: type.zoned,
  };
}

export const datetimes: DatetimeFacts = {
  readType,
  writeType,
  functions: {
    TO_CHAR: "formatDatetime",
    DATE_TRUNC: "truncateDatetime",
    STATEMENT_TIMESTAMP: "statementClock",
    CLOCK_TIMESTAMP: "runningClock",
  },
  intervals: {
    widest: { year: 9, month: 10, day: 9, hour: 10, minute: 12, second: 13 },
    qualified: false,
    product: "widest",
    aggregated: true,
  },
  fractionDigits: 6,
  fixedFraction: false,
  fractionCut: "round",
  boundedYears: false,
  zones: "instant",
  unzonedIn: "sessionZone",
  numberArithmetic: "dates",
  intervalsMakeTimestamps: true,
  monthEnd: "clamp",
  monthsKeepFraction: true,
  secondKeepsFraction: true,
  extractsDecimals: true,
  reads: "settings",
  writes: "settings",
  convertsImplicitly: "dateToTimestamp",
  clock: "transaction",
  clockDigits: { time: 6, timestamp: 6, most: 6 },
  currentIsZoned: true,
};
