import type { FunctionRow } from "../facts/common.js";
import {
  type DatetimeFacts,
  type IntervalFacts,
  readStandardType,
  writeStandardType,
} from "../facts/datetimes.js";

const intervals: IntervalFacts = {
  widest: { year: 7, month: 7, day: 7, hour: 8, minute: 10, second: 12 },
  qualified: true,
  product: "oneMore",
  aggregated: false,
};

const knownByName = (meaning: string): FunctionRow => ({ meaning, readOnly: true });

export const datetimes: DatetimeFacts = {
  readType: readStandardType,
  writeType: (type) => ({ ...writeStandardType(type, intervals), zoned: undefined }),
  functions: {
    DAYOFWEEK: "isoWeekday",
    DAYOFYEAR: "dayOfYear",
    YEAR: knownByName("yearOf"),
    QUARTER: knownByName("quarterOf"),
    MONTH: knownByName("monthOf"),
    WEEK: knownByName("weekOf"),
    DAY: knownByName("dayOf"),
    DAYOFMONTH: knownByName("dayOf"),
    HOUR: knownByName("hourOf"),
    MINUTE: knownByName("minuteOf"),
    SECOND: knownByName("secondOf"),
    "BUILTIN.UTC_TIMESTAMP": knownByName("utcTimestamp"),
  },
  intervals,
  fractionDigits: 9,
  fixedFraction: false,
  fractionCut: "truncate",
  boundedYears: true,
  zones: "none",
  unzonedIn: "ownZone",
  numberArithmetic: "none",
  intervalsMakeTimestamps: false,
  monthEnd: "fail",
  monthsKeepFraction: true,
  secondKeepsFraction: true,
  extractsDecimals: false,
  reads: "standard",
  writes: "iso",
  convertsImplicitly: "none",
  clock: "statement",
  clockDigits: { time: 0, timestamp: 6, most: 9 },
  currentIsZoned: false,
  unsure: ["monthEnd", "secondKeepsFraction", "writes"],
};
