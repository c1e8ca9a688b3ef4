import {
  type DataType,
  type ExtractField,
  type IntervalField,
  type PeriodEdge,
  typeOf,
  type Expression,
} from "../../ast/index.js";
import type { Evaluation } from "../evaluation.js";
import { NotEvaluable } from "../failure.js";
import { integerValue, type Interval, type Moment, type Value } from "../value.js";
import { counted } from "./amounts.js";
import {
  dateOf,
  DAY,
  daysOf,
  HOUR,
  isoWeekOf,
  MINUTE,
  modulo,
  SECOND,
  UNIX_EPOCH,
  weekdayOf,
  yeardayOf,
} from "./calendar.js";
import { fieldsIn, sizeOf } from "./intervals.js";
import { plusMonths, plusNanoseconds, UNIT_SIZES } from "./moments.js";
import { instantOf, zoned } from "./zones.js";

function momentField(field: ExtractField, moment: Moment, type: DataType, evaluation: Evaluation): Value {
  const time = modulo(moment.nanoseconds, DAY);
  switch (field) {
    case "YEAR":
      return integerValue(dateOf(moment).year);
    case "QUARTER":
      return integerValue(Math.ceil(dateOf(moment).month / 3));
    case "MONTH":
      return integerValue(dateOf(moment).month);
    case "WEEK":
      return integerValue(isoWeekOf(moment));
    case "DAY":
      return integerValue(dateOf(moment).day);
    case "WEEKDAY":
      return integerValue(weekdayOf(moment));
    case "ISODOW":
      return integerValue(weekdayOf(moment) || 7);
    case "YEARDAY":
      return integerValue(yeardayOf(daysOf(moment)));
    case "DOY":
      return integerValue(yeardayOf(daysOf(moment)) + 1);
    case "HOUR":
      return integerValue(time / HOUR);
    case "MINUTE":
      return integerValue((time % HOUR) / MINUTE);
    case "SECOND":
      return counted(time % MINUTE, SECOND, type);
    case "MILLISECOND":
      return counted(time % SECOND, UNIT_SIZES.MILLISECOND, type);
    case "EPOCH":
      return counted(instantOf(moment) - (moment.is === "time" ? 0n : UNIX_EPOCH), SECOND, type);
    case "TIMEZONE_HOUR":
      return integerValue(BigInt(zoned(moment, evaluation).offset ?? 0) / 60n);
    case "TIMEZONE_MINUTE":
      return integerValue(BigInt(zoned(moment, evaluation).offset ?? 0) % 60n);
  }
}

/** Every field has the interval's sign, and the leading one has all that is above it. */
function intervalField(
  field: ExtractField,
  { amount, unit }: Interval,
  of: DataType,
  type: DataType,
  evaluation: Evaluation,
): Value {
  if (field === "EPOCH" && unit === "nanosecond") return counted(amount, SECOND, type);
  const own = field.toLowerCase() as IntervalField;
  const fields = of.family === "interval" ? fieldsIn(of) : [];
  if (
    !fields.includes(own) ||
    (unit === "nanosecond" && !evaluation.dialect.datetimes.intervals?.qualified)
  ) {
    throw new NotEvaluable(`the ${field} of an interval`);
  }
  const outer = fields[fields.indexOf(own) - 1];
  const rest = outer ? amount % sizeOf(outer) : amount;
  return own === "second" ? counted(rest, SECOND, type) : integerValue(rest / sizeOf(own));
}

export function extract(
  field: ExtractField,
  value: Value,
  operand: Expression,
  type: DataType,
  evaluation: Evaluation,
): Value {
  const temporal = value as Moment | Interval | null;
  if (temporal === null) return null;
  if (type.family === "unknown") throw new NotEvaluable("a field of a type that is not known");
  return temporal.is === "interval"
    ? intervalField(field, temporal, typeOf(operand), type, evaluation)
    : momentField(field, temporal, type, evaluation);
}

export const MONTHS_IN = { YEAR: 12, QUARTER: 3, MONTH: 1 };

/** A week starts on Sunday, and a timestamp keeps its time. */
export function periodEdge({ edge, period }: PeriodEdge, moment: Moment, evaluation: Evaluation): Moment {
  const plusDays = (from: Moment, days: number): Moment =>
    plusNanoseconds(from, BigInt(days) * DAY, evaluation);
  if (period === "WEEK") return plusDays(moment, (edge === "FIRST_DAY" ? 0 : 6) - weekdayOf(moment));
  const [{ month, day }, length] = [dateOf(moment), MONTHS_IN[period]];
  const months = (edge === "FIRST_DAY" ? 0 : length) - ((month - 1) % length);
  const first = plusMonths(plusDays(moment, 1 - day), BigInt(months), evaluation);
  return plusDays(moment, daysOf(first) - daysOf(moment) - (edge === "FIRST_DAY" ? 0 : 1));
}
