import {
  type DatetimeFacts,
  type IntervalFacts,
  readStandardType,
  writeStandardType,
} from "../facts/datetimes.js";

const intervals: IntervalFacts = {
  widest: { year: 9, month: 9, day: 9, hour: 9, minute: 9, second: 12 },
  qualified: true,
  product: "widest",
  aggregated: true,
};

export const datetimes: DatetimeFacts = {
  readType: readStandardType,
  writeType: (type) => writeStandardType(type, intervals),
  functions: {},
  intervals,
  fractionDigits: 9,
  fixedFraction: false,
  fractionCut: "truncate",
  boundedYears: true,
  zones: "offset",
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
  currentIsZoned: true,
  unsure: ["writes"],
};
