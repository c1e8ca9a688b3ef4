import type { Cast } from "../../ast/index.js";
import type { Operand } from "../compare.js";
import type { Evaluation, Evaluators, Implementations } from "../evaluation.js";
import { NotEvaluable } from "../failure.js";
import type { Value } from "../value.js";

export const stringEvaluators: Evaluators = {};
export const stringImplementations: Implementations = {};
export function castString(_value: NonNullable<Value>, _cast: Cast, _evaluation: Evaluation): Value {
  throw new NotEvaluable("this value");
}
/** Stores text that another type was turned into as the cast's string type: padded, cut or refused. */
export function fitText(_text: string, _cast: Cast, _evaluation: Evaluation): Value {
  throw new NotEvaluable("this value");
}
export function compareStrings(
  _left: Operand<string | Uint8Array>,
  _right: Operand<string | Uint8Array>,
  _evaluation: Evaluation,
): number {
  throw new NotEvaluable("this value");
}
