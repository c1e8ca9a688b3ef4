import { type ExtractField, typeOf } from "../../ast/index.js";
import { type Implementation, type Implementations, strict } from "../evaluation.js";
import { NotEvaluable } from "../failure.js";
import type { Moment } from "../value.js";
import { floorTo, tickOf } from "./calendar.js";
import { extract } from "./fields.js";
import { clockOf } from "./moments.js";
import { picturedText } from "./writing.js";
import { zoned } from "./zones.js";

/** The functions that are one field of a datetime, by their meaning. */
export const FIELD_FUNCTIONS: Readonly<Record<string, ExtractField>> = {
  isoWeekday: "ISODOW",
  dayOfYear: "DOY",
  yearOf: "YEAR",
  quarterOf: "QUARTER",
  monthOf: "MONTH",
  weekOf: "WEEK",
  dayOf: "DAY",
  hourOf: "HOUR",
  minuteOf: "MINUTE",
  secondOf: "SECOND",
};

/** The units of DATE_TRUNC that we write, by the fraction digits that they leave. */
export const TRUNCATION_UNITS: ReadonlyMap<number, string> = new Map([
  [0, "second"],
  [3, "milliseconds"],
]);

function fieldFunction(field: ExtractField): Implementation {
  return ([value = null], call, evaluation) =>
    extract(field, value, call.arguments[0] ?? call, typeOf(call), evaluation);
}

const zonedClock: Implementation = (_values, _call, evaluation) => zoned(clockOf(evaluation), evaluation);

export const datetimeImplementations: Implementations = {
  ...Object.fromEntries(
    Object.entries(FIELD_FUNCTIONS).map(([meaning, field]) => [meaning, fieldFunction(field)]),
  ),
  utcTimestamp: (_values, _call, evaluation) => clockOf(evaluation),
  statementClock: zonedClock,
  runningClock: zonedClock,
  formatDatetime: strict(([moment, picture]) => {
    const text = picturedText(moment as Moment, picture as string);
    if (!text) throw new NotEvaluable("this picture of TO_CHAR");
    return text;
  }),
  truncateDatetime: strict(([unit, value]) => {
    const [digits] = [...TRUNCATION_UNITS].find(([, name]) => name === unit) ?? [];
    if (digits === undefined) throw new NotEvaluable("this unit of DATE_TRUNC");
    return { ...(value as Moment), nanoseconds: floorTo((value as Moment).nanoseconds, tickOf(digits)) };
  }),
};
