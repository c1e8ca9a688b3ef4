import type { Cast } from "../../ast/index.js";
import type { Operand } from "../compare.js";
import type { Evaluation, Evaluators, Implementations } from "../evaluation.js";
import { NotEvaluable } from "../failure.js";
import type { Decimal, Value } from "../value.js";

export const numberEvaluators: Evaluators = {};
export const numberImplementations: Implementations = {};
export function castNumber(_value: NonNullable<Value>, _cast: Cast, _evaluation: Evaluation): Value {
  throw new NotEvaluable("this value");
}
export function compareNumbers(
  _left: Operand<Decimal | number>,
  _right: Operand<Decimal | number>,
  _evaluation: Evaluation,
): number {
  throw new NotEvaluable("this value");
}
export function showDecimal(_value: Decimal): string {
  throw new NotEvaluable("this value");
}
