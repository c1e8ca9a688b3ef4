import { type Binary, type DataType, type IntervalType, typeOf, type Unary } from "../../ast/index.js";
import type { Evaluation } from "../evaluation.js";
import { fail, NotEvaluable } from "../failure.js";
import { beyondStorage } from "../numbers/limits.js";
import { type Interval, isTemporal, type Moment, type Value } from "../value.js";
import { counted, type Ratio, ratioOf, scaled } from "./amounts.js";
import { DAY, roundedQuotient, SECOND, tickOf } from "./calendar.js";
import { intervalOf, stepOf } from "./intervals.js";
import { onOneClock, plusInterval, plusNanoseconds } from "./moments.js";

/** A number is seconds for a time, and days otherwise. It is rounded to what the type can show. */
function plusNumber(
  moment: Moment,
  number: Value,
  sign: bigint,
  type: DataType,
  evaluation: Evaluation,
): Moment {
  const step = type.family === "time" || type.family === "timestamp" ? tickOf(type.precision) : DAY;
  const steps = scaled(number, (moment.is === "time" ? SECOND : DAY) / step);
  if (moment.is === "time" && (steps >= 2n ** 63n || -steps > 2n ** 63n))
    beyondStorage("the number of seconds");
  return plusNanoseconds(moment, sign * steps * step, evaluation);
}

function difference(left: Moment, right: Moment, type: DataType, evaluation: Evaluation): Value {
  const [a, b] = onOneClock(left, right, evaluation);
  const amount = a.nanoseconds - b.nanoseconds;
  return type.family === "interval"
    ? intervalOf(amount, type)
    : counted(amount, a.is === "time" ? SECOND : DAY, type);
}

function product(
  { amount }: Interval,
  [top, bottom]: Ratio,
  type: IntervalType,
  { dialect }: Evaluation,
): Interval {
  if (bottom === 0n) fail("22012", "division by zero");
  if (dialect.datetimes.intervals?.qualified) return intervalOf((amount * top) / bottom, type);
  if (type.start === "year" && (amount * top) % bottom !== 0n)
    throw new NotEvaluable("a fraction of a month");
  const [sign, step] = [bottom < 0n ? -1n : 1n, stepOf(type)];
  return intervalOf(roundedQuotient(amount * top * sign, bottom * sign * step) * step, type);
}

function momentPlus(
  moment: Moment,
  other: Value,
  sign: bigint,
  type: DataType,
  evaluation: Evaluation,
): Value {
  if (!isTemporal(other)) return plusNumber(moment, other, sign, type, evaluation);
  if (other.is === "interval") {
    const start: Moment = type.family === "timestamp" ? { ...moment, is: "timestamp" } : moment;
    return plusInterval(start, { ...other, amount: sign * other.amount }, evaluation);
  }
  if (sign < 0n) return difference(moment, other, type, evaluation);
  const time = moment.is === "time" ? moment : other;
  return { ...time, is: "timestamp", nanoseconds: moment.nanoseconds + other.nanoseconds };
}

function binary(node: Binary, evaluation: Evaluation): Value {
  const [left, right, type] = [evaluation.value(node.left), evaluation.value(node.right), typeOf(node)];
  if (left === null || right === null) return null;
  const sign = node.operator === "-" ? -1n : 1n;
  if (isTemporal(left) && left.is !== "interval") return momentPlus(left, right, sign, type, evaluation);
  if (isTemporal(right) && right.is !== "interval") return momentPlus(right, left, sign, type, evaluation);
  if (type.family !== "interval") throw new NotEvaluable("arithmetic on a type that is not known");
  if (isTemporal(left) && isTemporal(right)) return intervalOf(left.amount + sign * right.amount, type);
  const [top, bottom] = ratioOf(isTemporal(left) ? right : left);
  const interval = (isTemporal(left) ? left : right) as Interval;
  return product(interval, node.operator === "/" ? [bottom, top] : [top, bottom], type, evaluation);
}

/** An operator with a datetime or an interval for an operand. */
export function temporalArithmetic(node: Binary | Unary, evaluation: Evaluation): Value {
  if (typeOf(node).family === "unknown") throw new NotEvaluable("arithmetic on a type that is not known");
  if (node.kind === "binary") return binary(node, evaluation);
  const interval = evaluation.value(node.operand) as Interval | null;
  return interval && node.operator === "-" ? { ...interval, amount: -interval.amount } : interval;
}
