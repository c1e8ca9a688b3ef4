// Firebird's arithmetic on datetimes, for targets that add intervals.
import { digitsOf } from "../../analyze/datetimes/types.js";
import {
  type Binary,
  type DatetimeType,
  type Expression,
  isDatetime,
  type TimeType,
  typeOf,
} from "../../ast/index.js";
import { scaled } from "../../eval/datetimes/amounts.js";
import { DAY, SECOND, tickOf } from "../../eval/datetimes/calendar.js";
import { UNIT_SIZES } from "../../eval/datetimes/moments.js";
import { type Context, hasEffect, rule } from "../engine/index.js";
import { fractionDigitsOf } from "./constants.js";
import { numericDifference, sinceMidnight } from "./difference.js";
import { held, momentType, reportUnknown } from "./limits.js";
import { rounded, typedAs } from "./numbers.js";
import { shifted } from "./shift.js";
import { amountOf, isMultiple, type Span, typedNull } from "./span.js";

function isNumeral(number: Expression): boolean {
  return number.kind === "number" || (number.kind === "unary" && isNumeral(number.operand));
}

/** A number of units, rounded to whole steps. */
function roundedSpan(count: Expression, { months, size }: Span, step: bigint, context: Context): Span {
  const outcome = isNumeral(count) ? context.outcome(count) : undefined;
  if (outcome?.is === "value") return { months, size: scaled(outcome.value, size / step) * step };
  if (typeOf(count).family === "unknown") reportUnknown(count, "an integer", context);
  const span = {
    months,
    size,
    count:
      count.kind === "parameter" && count.type?.family === "exact"
        ? typedAs(count, count.type, context)
        : count,
  };
  if (isMultiple(span, step)) return span;
  if (step === size) return { ...span, count: rounded(count, 0, context) };
  return { size: SECOND, count: rounded(amountOf(span, context), fractionDigitsOf(step), context) };
}

function plusNumber(node: Binary, moment: Expression, number: Expression, context: Context): Expression {
  const type = momentType(moment, context);
  const [size, step] = [
    type.family === "time" ? SECOND : DAY,
    type.family === "date" ? DAY : tickOf(type.precision),
  ];
  const span = roundedSpan(number, { size }, step, context);
  return shifted(
    { moment, span, type, backward: node.operator === "-", spanFirst: number === node.left },
    context,
  );
}

function dateWithTime(node: Binary, type: TimeType, context: Context): Expression {
  if (context.target.datetimes.numberArithmetic !== "none") return context.finish(node);
  const part = (operand: Expression): Expression =>
    typeOf(operand).family === "date"
      ? typedAs(operand, type, context)
      : sinceMidnight(operand, type, context);
  return context.finish({ ...node, left: part(node.left), right: part(node.right) });
}

export const numberArithmetic = rule("binary", (node, context) => {
  const [{ left, right }, type] = [node, typeOf(node)];
  const [a, b] = [typeOf(left), typeOf(right)];
  if (!(isDatetime(a) || isDatetime(b)) || context.source.datetimes.numberArithmetic !== "all") return;
  if (context.target.datetimes.numberArithmetic === "all" && type.family !== "float") return;
  if (left.kind === "null" || right.kind === "null") {
    if (!hasEffect(node)) return typedNull(type, context);
  }
  if (node.operator === "-" && isDatetime(b)) return numericDifference(node, context);
  if (isDatetime(a) && isDatetime(b)) return dateWithTime(node, held(type as TimeType, context), context);
  return isDatetime(a) ? plusNumber(node, left, right, context) : plusNumber(node, right, left, context);
});

export const dateAdd = rule("dateAdd", (node, context) => {
  const [{ unit, amount, operand: moment }, { source, target }] = [node, context];
  const months = unit === "YEAR" || unit === "MONTH";
  const isAlike =
    !months ||
    typeOf(moment).family === "date" ||
    source.datetimes.monthsKeepFraction === target.datetimes.monthsKeepFraction;
  if (target.features.has("dateAdd") && isAlike) return;
  const type: DatetimeType = momentType(moment, context);
  if ((moment.kind === "null" || amount.kind === "null") && !hasEffect(node)) return typedNull(type, context);
  const size = UNIT_SIZES[unit];
  const step = unit === "MILLISECOND" ? tickOf(Math.max(digitsOf(type), 4)) : size;
  const span = roundedSpan(amount, { size, months }, step, context);
  return shifted({ moment, span, type, spanFirst: true }, context);
});
