import type { FunctionRow } from "../facts/common.js";
import { type DatetimeFacts, type IntervalFacts, writeStandardType } from "../facts/datetimes.js";
import { datetimes as standard } from "../sql99/datetimes.js";

const intervals: IntervalFacts = {
  widest: { year: 7, month: 7, day: 7, hour: 8, minute: 10, second: 12 },
  qualified: true,
  product: "oneMore",
  aggregated: false,
};

const knownByName = (meaning: string): FunctionRow => ({ meaning, readOnly: true });

export const datetimes: DatetimeFacts = {
  ...standard,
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
  zones: "none",
  currentIsZoned: false,
  unsure: ["monthEnd", "secondKeepsFraction", "writes"],
};
