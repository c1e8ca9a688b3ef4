import type { Rule } from "../engine/index.js";
import { dateAdd, numberArithmetic } from "./arithmetic.js";
import { cast } from "./casts.js";
import { clockWord } from "./clock.js";
import * as declarations from "./declarations.js";
import { dateDiff } from "./difference.js";
import { extract, periodEdge } from "./fields.js";
import { absolute, aggregate } from "./interval-functions.js";
import * as intervals from "./intervals.js";
import { atTimeZone, overlaps } from "./periods.js";
import { qualifiedDifference } from "./qualified-difference.js";
import { literal, possibleDate } from "./reading.js";

export { datetimeLowerings } from "./fields.js";

export const datetimeRules: readonly Rule[] = [
  ...Object.values(declarations),
  literal,
  possibleDate,
  clockWord,
  cast,
  numberArithmetic,
  dateAdd,
  dateDiff,
  extract,
  periodEdge,
  atTimeZone,
  overlaps,
  intervals.literal,
  intervals.arithmetic,
  intervals.negation,
  absolute,
  aggregate,
  qualifiedDifference,
];
