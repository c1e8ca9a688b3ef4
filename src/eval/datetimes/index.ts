import type { Cast } from "../../ast/index.js";
import type { Binary, Unary } from "../../ast/index.js";
import type { Evaluation, Evaluators, Implementations } from "../evaluation.js";
import { NotEvaluable } from "../failure.js";
import type { Interval, Moment, Value } from "../value.js";

export const datetimeEvaluators: Evaluators = {};
export const datetimeImplementations: Implementations = {};
/** An operator with a datetime or an interval for an operand. */
export function temporalArithmetic(_node: Binary | Unary, _evaluation: Evaluation): Value {
  throw new NotEvaluable("this value");
}
export function castTemporal(_value: NonNullable<Value>, _cast: Cast, _evaluation: Evaluation): Value {
  throw new NotEvaluable("this value");
}
export function compareTemporals(
  _left: Moment | Interval,
  _right: Moment | Interval,
  _evaluation: Evaluation,
): number {
  throw new NotEvaluable("this value");
}
export function showTemporal(_value: Moment | Interval): string {
  throw new NotEvaluable("this value");
}
