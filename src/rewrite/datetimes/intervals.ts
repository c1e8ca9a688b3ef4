// Interval arithmetic, for targets that have no intervals or compute with them in another way.
import { longestBetween } from "../../analyze/datetimes/range.js";
import { digitsOf, widestOf } from "../../analyze/datetimes/types.js";
import {
  type Binary,
  type DatetimeType,
  type DatetimeUnit,
  type Expression,
  INTEGER,
  type IntervalType,
  isDatetime,
  isUntyped,
  type QualifiedDifference,
  typeOf,
} from "../../ast/index.js";
import { countsMonths } from "../../dialects/facts/datetimes.js";
import { DAY, SECOND, tickOf } from "../../eval/datetimes/calendar.js";
import { boundOf, sizeOf, stepOf } from "../../eval/datetimes/intervals.js";
import { type Context, hasEffect, rule } from "../engine/index.js";
import { onLocalClock } from "./clock.js";
import { baseOf, intervalLiteral } from "./constants.js";
import { daysBetween, pairType, secondsBetween } from "./difference.js";
import { withDigits } from "./fraction.js";
import { limitedInterval } from "./helpers/intervals.js";
import { held, reportLostDigits, reportUnknown } from "./limits.js";
import { asArgument, firebird, scaledType, scaleOf, typedAs } from "./numbers.js";
import { agreesOnMonthEnds, shifted } from "./shift.js";
import { amountOf, countOf, intervalFrom, inWholeSteps, knownSpan, type Span, spanOf, typedNull } from "./span.js";

/** Whether the target's intervals have the standard's fields and limits. */
export function hasStandardIntervals({ target }: Context): boolean {
  return !!target.datetimes.intervals?.qualified;
}

/** The span, with a failure where the type's leading field overflows. */
export function limited(span: Span, type: IntervalType, context: Context): Span {
  const bound = boundOf(type);
  const size = span.count && span.size > 0n && bound % span.size === 0n ? span.size : baseOf(type);
  const count = span.count && size === span.size ? span.count : amountOf(span, context);
  const scale = scaleOf(count);
  const operand = asArgument(count, scaledType(scale), context);
  const limit = firebird(context)`${bound / size}`;
  return { months: span.months, size, count: context.call(limitedInterval(scale), operand, limit) };
}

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
  const factor = isUntyped(typeOf(number)) ? typedAs(number, INTEGER, context) : number;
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
  const isByInteger = isProduct && [node.left, node.right].every((operand) => scaleOf(operand) === 0);
  if (intervals && isByInteger && [node.left, node.right].every((operand) => !knownSpan(operand, context)))
    return context.finish(node);
  const span = product(node, type, context);
  return intervalFrom(isByInteger ? span : inWholeSteps(span, stepOf(type), context), type, context);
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

export const negation = rule("unary", (node, context) => {
  const type = typeOf(node);
  if (type.family !== "interval") return;
  if (hasStandardIntervals(context)) {
    const { operand } = node;
    return operand.kind === "interval" && node.operator === "-" && !operand.text.includes("-") ? context.finish({ ...operand, negated: !operand.negated || undefined }) : undefined;
  }
  const span = knownSpan(node.operand, context);
  return span
    ? intervalFrom({ ...span, size: node.operator === "-" ? -span.size : span.size }, type, context)
    : context.finish(node);
});

/** A target with unqualified intervals has no ABS for them. */
export const absolute = rule("builtin", (call, context) => {
  const [type, [operand]] = [typeOf(call), call.arguments];
  if (
    type.family !== "interval" ||
    call.meaning !== "abs" ||
    !operand ||
    context.target.datetimes.intervals?.qualified !== false
  )
    return;
  const span = spanOf(operand, context);
  return intervalFrom(
    { months: span.months, size: baseOf(type), count: firebird(context)`ABS(${amountOf(span, context)})` },
    held(type, context),
    context,
  );
});

export const aggregate = rule("aggregate", (node, context) => {
  const [type, [operand], { intervals }] = [typeOf(node), node.arguments, context.target.datetimes];
  if (type.family !== "interval" || !operand || (node.name !== "SUM" && node.name !== "AVG")) return;
  if ((intervals?.aggregated ?? true) && (node.name === "SUM" || intervals?.qualified))
    return context.finish(node);
  const own = held(type, context);
  const span = spanOf(operand, context);
  const size = span.size === stepOf(own) && own.fraction === 0 ? span.size : baseOf(own);
  const amount = countOf(span, size, context);
  const counted = scaledType(own.fraction);
  const exact =
    own.fraction > 0 && amount.kind !== "column" && amount.kind !== "cast"
      ? typedAs(amount, counted, context)
      : amount;
  const count = context.rewrite({ ...node, arguments: [exact], type: counted });
  return intervalFrom(
    inWholeSteps({ months: countsMonths(own), size, count }, stepOf(own), context),
    own,
    context,
  );
});

function differenceSpan(node: QualifiedDifference, type: IntervalType, context: Context): Span {
  const [left, right] = [onLocalClock(node.left, context), onLocalClock(node.right, context)];
  const [operands, sql] = [pairType(left, right, context), firebird(context)];
  if (operands.family === "date" && !countsMonths(type))
    return { size: DAY, count: daysBetween(left, right, INTEGER, context) };
  if (operands.family === "time" && type.end === "day") return { size: 0n, count: sql`${left} - ${right}` };
  if (
    operands.family !== "date" &&
    type.end === "second" &&
    (type.fraction > 0 || operands.precision === 0)
  ) {
    const [a, b] = [withDigits(left, type.fraction, context), withDigits(right, type.fraction, context)];
    const seconds = secondsBetween(a, b, operands, context);
    const scale = Math.min(type.fraction, digitsOf(operands));
    return {
      size: SECOND,
      count: scaleOf(seconds) > scale ? typedAs(seconds, scaledType(scale), context) : seconds,
    };
  }
  const [from, to, sign] = hasEffect(left) && hasEffect(right) ? [left, right, -1n] : [right, left, 1n];
  const unit = type.end.toUpperCase() as DatetimeUnit;
  const count = context.rewrite({ kind: "dateDiff", unit, from, to, type: scaledType(0) });
  return { months: countsMonths(type), size: sign * sizeOf(type.end), count };
}

export const qualifiedDifference = rule("qualifiedDifference", (node, context) => {
  if (hasStandardIntervals(context)) return;
  const type = held(typeOf(node) as IntervalType, context);
  if ((node.left.kind === "null" || node.right.kind === "null") && !hasEffect(node))
    return typedNull(type, context);
  const span = differenceSpan(node, type, context);
  const longest = longestBetween(node.left, !!span.months);
  return intervalFrom(boundOf(type) >= longest ? span : limited(span, type, context), type, context);
});
