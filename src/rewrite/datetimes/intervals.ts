// Interval arithmetic, for targets that have no intervals or compute with them in another way.
import { widestOf } from "../../analyze/datetimes/types.js";
import {
  type Binary,
  type DatetimeType,
  type Expression,
  INTEGER,
  type IntervalType,
  isDatetime,
  isUntyped,
  typeOf,
} from "../../ast/index.js";
import { countsMonths } from "../../dialects/facts/datetimes.js";
import { tickOf } from "../../eval/datetimes/calendar.js";
import { stepOf } from "../../eval/datetimes/intervals.js";
import { type Context, hasEffect, rule } from "../engine/index.js";
import { baseOf, intervalLiteral } from "./constants.js";
import { hasStandardIntervals, held, reportLostDigits, reportUnknown } from "./limits.js";
import { firebird, scaledType, scaleOf, typedAs } from "./numbers.js";
import { agreesOnMonthEnds, shifted } from "./shift.js";
import { amountOf, intervalFrom, inWholeSteps, knownSpan, type Span, spanOf, typedNull } from "./span.js";

export const literal = rule("interval", (node, context) => {
  const [type, span] = [typeOf(node) as IntervalType, knownSpan(node, context)];
  if (!span) return;
  const { intervals, fractionDigits } = context.target.datetimes;
  if (!intervals) return intervalFrom(span, type, context);
  if (intervals.qualified) {
    const hasItsPrecisions =
      type.leading === (node.qualifier.leading ?? 2) &&
      (type.end !== "second" || type.fraction === (node.qualifier.fraction ?? 6));
    return hasItsPrecisions ? undefined : intervalLiteral(span.size, type, context);
  }
  if (!span.months && span.size % tickOf(fractionDigits) !== 0n)
    reportLostDigits(`'${node.text}' has more`, context);
  // There, MINUTE TO SECOND takes no more than 59 minutes.
  const start = type.start === "minute" && type.end === "second" ? "hour" : type.start;
  return intervalLiteral(
    inWholeSteps(span, stepOf(held(type, context)), context).size,
    { ...type, start },
    context,
  );
});

function plusInterval(node: Binary, type: DatetimeType, context: Context): Expression | undefined {
  const spanFirst = typeOf(node.left).family === "interval";
  const [moment, interval] = spanFirst ? [node.right, node.left] : [node.left, node.right];
  const [own, { intervals }] = [typeOf(interval), context.target.datetimes];
  if (own.family !== "interval") {
    if (!hasStandardIntervals(context))
      context.report(
        "no-equivalent",
        "the type of this interval is not known",
        interval,
        "Give it a CAST, or give the definitions with --schema.",
      );
    return;
  }
  if (intervals && (!countsMonths(own) || agreesOnMonthEnds(moment, context))) {
    if (intervals.qualified || type.family !== "date") return;
    const isWhole = countsMonths(own) || own.end === "day";
    if (isWhole && (countsMonths(own) || !knownSpan(interval, context)))
      return typedAs(context.finish(node), type, context);
  }
  return shifted(
    { moment, span: spanOf(interval, context), type, spanFirst, backward: node.operator === "-" },
    context,
  );
}

function product(node: Binary, type: IntervalType, context: Context): Span {
  const numberFirst = typeOf(node.right).family === "interval";
  const [interval, number] = numberFirst ? [node.right, node.left] : [node.left, node.right];
  const [span, sql] = [spanOf(interval, context), firebird(context)];
  if (typeOf(number).family === "unknown") reportUnknown(number, "an integer", context);
  const factor = isUntyped(typeOf(number))
    ? typedAs(number, number.kind === "parameter" ? scaledType(4) : INTEGER, context)
    : number;
  if (node.operator === "/") {
    const amount = amountOf(span, context);
    const dividend = type.fraction > 0 ? typedAs(amount, scaledType(type.fraction), context) : amount;
    return { months: span.months, size: baseOf(type), count: sql`${dividend} / ${factor}` };
  }
  if (!span.count) return { ...span, count: factor };
  return { ...span, count: numberFirst ? sql`${factor} * ${span.count}` : sql`${span.count} * ${factor}` };
}

/** Where a product has only one digit more than its interval, the interval is made wide first. */
function withRoom(node: Binary, context: Context): Expression {
  const widened = (operand: Expression): Expression => {
    const type = typeOf(operand);
    const wide = type.family === "interval" && widestOf(type, context.target);
    if (!wide || wide.leading === type.leading) return operand;
    const span = knownSpan(operand, context);
    return span && !span.count ? intervalLiteral(span.size, wide, context) : typedAs(operand, wide, context);
  };
  return context.finish({ ...node, left: widened(node.left), right: widened(node.right) });
}

function ofIntervals(node: Binary, type: IntervalType, context: Context): Expression | undefined {
  const { intervals } = context.target.datetimes;
  const isProduct = node.operator === "*";
  if (intervals?.qualified) {
    const isNarrower =
      intervals.product === "oneMore" && context.source.datetimes.intervals?.product === "widest";
    return isProduct && isNarrower ? withRoom(node, context) : undefined;
  }
  if (!isProduct && node.operator !== "/") return context.finish(node);
  const isByInteger =
    isProduct &&
    [node.left, node.right].every(
      (operand) => scaleOf(operand) === 0 && !(operand.kind === "parameter" && isUntyped(typeOf(operand))),
    );
  if (intervals && isByInteger && [node.left, node.right].every((operand) => !knownSpan(operand, context)))
    return context.finish(node);
  const span = product(node, type, context);
  return intervalFrom(isByInteger ? span : inWholeSteps(span, stepOf(type), context), type, context);
}

/** An interval beside something that is not known: the commonest case is a datetime. */
function withUnknown(node: Binary, context: Context): Expression | undefined {
  const spanFirst = typeOf(node.left).family === "interval";
  const [other, interval] = spanFirst ? [node.right, node.left] : [node.left, node.right];
  const own = typeOf(interval);
  if (
    own.family !== "interval" ||
    (hasStandardIntervals(context) && (!countsMonths(own) || agreesOnMonthEnds(other, context)))
  )
    return;
  if (spanFirst && node.operator === "-") return context.finish(node);
  reportUnknown(other, "a TIMESTAMP", context);
  const type: DatetimeType = { family: "timestamp", precision: 4 };
  const moment = other.kind === "parameter" ? typedAs(other, type, context) : other;
  return shifted(
    { moment, span: spanOf(interval, context), type, spanFirst, backward: node.operator === "-" },
    context,
  );
}

export const arithmetic = rule("binary", (node, context) => {
  const type = typeOf(node);
  if (!context.source.datetimes.intervals?.qualified) return;
  if (type.family !== "interval" && !isDatetime(type)) return withUnknown(node, context);
  if ((node.left.kind === "null" || node.right.kind === "null") && !hasEffect(node))
    return typedNull(type, context);
  return type.family === "interval"
    ? ofIntervals(node, held(type, context), context)
    : plusInterval(node, type, context);
});

export const negation = rule("unary", (node, context) => {
  const type = typeOf(node);
  if (type.family !== "interval") return;
  if (hasStandardIntervals(context)) {
    const { operand } = node;
    return operand.kind === "interval" && node.operator === "-" && !operand.text.includes("-")
      ? context.finish({ ...operand, negated: !operand.negated || undefined })
      : undefined;
  }
  const span = knownSpan(node.operand, context);
  return span
    ? intervalFrom({ ...span, size: node.operator === "-" ? -span.size : span.size }, type, context)
    : context.finish(node);
});
