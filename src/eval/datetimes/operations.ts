import {
  type AtTimeZone,
  type ContextValue,
  type DateAdd,
  type DateDiff,
  type Expression,
  isDatetime,
  type IntervalLiteral,
  type Overlaps,
  type QualifiedDifference,
  typeOf,
} from "../../ast/index.js";
import type { Evaluation, Evaluators } from "../evaluation.js";
import { fail, NotEvaluable } from "../failure.js";
import { type Interval, isList, isTemporal, type Moment, type Value } from "../value.js";
import { counted, scaled } from "./amounts.js";
import { DAY, MINUTE, tickOf } from "./calendar.js";
import { textToMoment } from "./cast.js";
import { extract, periodEdge } from "./fields.js";
import { fittedInterval, intervalOf, readInterval, stepOf } from "./intervals.js";
import {
  boundariesBetween,
  clockOf,
  compareTemporals,
  onOneClock,
  partOf,
  plusInterval,
  UNIT_SIZES,
} from "./moments.js";
import { movedTo, readZone, sessionZone, zoned } from "./zones.js";

function momentIn(expression: Expression, evaluation: Evaluation): Moment | null {
  const value = evaluation.value(expression);
  if (value === null || (isTemporal(value) && value.is !== "interval")) return value;
  throw new NotEvaluable("an operand that is no datetime");
}

function intervalLiteral(node: IntervalLiteral): Interval {
  const [type, amount] = [typeOf(node), readInterval(node.text, node.qualifier)];
  if (type.family !== "interval" || amount === undefined)
    return fail("22006", `'${node.text}' is not a valid interval`);
  return intervalOf(node.negated ? -amount : amount, type);
}

function clock(node: ContextValue, evaluation: Evaluation): Value {
  const type = typeOf(node);
  if (!isDatetime(type)) throw new NotEvaluable(node.word);
  if (type.family === "date") return partOf(clockOf(evaluation), type);
  const now = partOf(clockOf(evaluation), {
    ...type,
    precision: node.precision ?? evaluation.dialect.datetimes.clockDigits[type.family],
  });
  return type.zoned ? zoned(now, evaluation) : now;
}

/** The amount is rounded to whole units, or for milliseconds to what a timestamp can show. */
function dateAdd(node: DateAdd, evaluation: Evaluation): Value {
  const [number, moment, type] = [
    evaluation.value(node.amount),
    momentIn(node.operand, evaluation),
    typeOf(node),
  ];
  if (number === null || moment === null) return null;
  const size = UNIT_SIZES[node.unit];
  const digits = type.family === "time" || type.family === "timestamp" ? type.precision : 0;
  const step = node.unit === "MILLISECOND" ? tickOf(Math.max(digits, 4)) : size;
  const unit = node.unit === "YEAR" || node.unit === "MONTH" ? "month" : "nanosecond";
  return plusInterval(
    moment,
    { is: "interval", unit, amount: scaled(number, size / step) * step },
    evaluation,
  );
}

function dateDiff(node: DateDiff, evaluation: Evaluation): Value {
  const [from, to] = [momentIn(node.from, evaluation), momentIn(node.to, evaluation)];
  if (from === null || to === null) return null;
  const size = UNIT_SIZES[node.unit];
  const unit = node.unit === "YEAR" || node.unit === "MONTH" ? "month" : "nanosecond";
  const step = node.unit === "WEEK" ? DAY : node.unit === "MILLISECOND" ? 1n : size;
  const amount = boundariesBetween(...onOneClock(from, to, evaluation), {
    is: "interval",
    unit,
    amount: step,
  });
  return counted(node.unit === "WEEK" ? amount - (amount % size) : amount, size, typeOf(node));
}

function qualifiedDifference(node: QualifiedDifference, evaluation: Evaluation): Value {
  const [left, right, type] = [
    momentIn(node.left, evaluation),
    momentIn(node.right, evaluation),
    typeOf(node),
  ];
  if (left === null || right === null) return null;
  if (type.family !== "interval") throw new NotEvaluable("a difference that is not valid");
  return fittedInterval(
    boundariesBetween(...onOneClock(right, left, evaluation), intervalOf(stepOf(type), type)),
    type,
  );
}

function atTimeZone(node: AtTimeZone, evaluation: Evaluation): Value {
  const moment = momentIn(node.operand, evaluation);
  const written = node.zone && evaluation.value(node.zone);
  if (moment === null || written === null) return null;
  if (evaluation.dialect.datetimes.zones === "instant") throw new NotEvaluable("AT TIME ZONE");
  const zone =
    written === undefined
      ? sessionZone(evaluation)
      : typeof written === "string"
        ? readZone(written)
        : Number((written as Interval).amount / MINUTE);
  return movedTo(zoned(moment, evaluation), zone ?? fail("22009", "the time zone is not valid"));
}

type Period = readonly [start: Moment | null, end: Moment | null];

/** Its ends in order, with one that is NULL last. */
function periodIn(row: Expression, evaluation: Evaluation): Period {
  const value = evaluation.value(row);
  if (!isList(value)) throw new NotEvaluable("a period that is no row");
  const [start, second] = value.items as [Moment | null, Moment | Interval | null];
  const widens = start?.is === "date" && evaluation.dialect.datetimes.intervalsMakeTimestamps;
  const end =
    second?.is === "interval"
      ? start && plusInterval(widens ? { ...start, is: "timestamp" } : start, second, evaluation)
      : second;
  return !start || (end && compareTemporals(end, start, evaluation) < 0) ? [end, start] : [start, end];
}

function overlaps(node: Overlaps, evaluation: Evaluation): Value {
  const [left, right] = [periodIn(node.left, evaluation), periodIn(node.right, evaluation)];
  if (!left[0] || !right[0]) return null;
  const order = compareTemporals(left[0], right[0], evaluation);
  if (order === 0) return left[1] && right[1] ? true : null;
  const [[, end], [, otherEnd], otherStart] = order < 0 ? [left, right, right[0]] : [right, left, left[0]];
  if (!end) return null;
  return compareTemporals(otherStart, end, evaluation) < 0 ? true : otherEnd && false;
}

export const datetimeEvaluators: Evaluators = {
  datetime(node, evaluation) {
    const type = typeOf(node);
    return isDatetime(type) ? textToMoment(node.text, type, evaluation) : null;
  },
  interval: intervalLiteral,
  context: clock,
  extract: (node, evaluation) =>
    extract(node.field, evaluation.value(node.operand), node.operand, typeOf(node), evaluation),
  dateAdd,
  dateDiff,
  qualifiedDifference,
  periodEdge(node, evaluation) {
    const moment = momentIn(node.operand, evaluation);
    return moment && periodEdge(node, moment, evaluation);
  },
  atTimeZone,
  overlaps,
};
