import type { ComparisonOperator, DataType } from "../ast/index.js";
import { compareTemporals } from "./datetimes/index.js";
import type { Evaluation } from "./evaluation.js";
import { NotEvaluable } from "./failure.js";
import { compareNumbers } from "./numbers/index.js";
import { compareStrings } from "./strings/index.js";
import { isDecimal, isList, isTemporal, type Value } from "./value.js";

export interface Operand<V = Value> {
  readonly value: V;
  readonly type: DataType;
}

/** Negative, zero or positive; null if either is NULL. */
export function order(left: Operand, right: Operand, evaluation: Evaluation): number | null {
  const [a, b] = [left.value, right.value];
  if (a === null || b === null) return null;
  if (typeof a === "boolean" && typeof b === "boolean") return Number(a) - Number(b);
  if (isTemporal(a) && isTemporal(b)) return compareTemporals(a, b, evaluation);
  if ((typeof a === "number" || isDecimal(a)) && (typeof b === "number" || isDecimal(b))) {
    return compareNumbers({ ...left, value: a }, { ...right, value: b }, evaluation);
  }
  if (
    (typeof a === "string" || a instanceof Uint8Array) &&
    (typeof b === "string" || b instanceof Uint8Array)
  ) {
    return compareStrings({ ...left, value: a }, { ...right, value: b }, evaluation);
  }
  throw new NotEvaluable(`a comparison of ${left.type.family} with ${right.type.family}`);
}

const HOLDS: Record<ComparisonOperator, (sign: number) => boolean> = {
  "=": (sign) => sign === 0,
  "<>": (sign) => sign !== 0,
  "<": (sign) => sign < 0,
  "<=": (sign) => sign <= 0,
  ">": (sign) => sign > 0,
  ">=": (sign) => sign >= 0,
};

/** A row's fields, or a single value as a row of one. */
export function fieldsOf(operand: Operand): readonly Operand[] {
  const { value, type } = operand;
  if (!isList(value)) return [operand];
  const typeAt = (index: number): DataType =>
    type.family === "array"
      ? type.element
      : ((type.family === "row" ? type.fields[index]?.type : undefined) ?? type);
  return value.items.map((item, index) => ({ value: item, type: typeAt(index) }));
}

export function compare(
  left: Operand,
  operator: ComparisonOperator,
  right: Operand,
  evaluation: Evaluation,
): boolean | null {
  const others = fieldsOf(right);
  const signs = fieldsOf(left).map((field, index) =>
    order(field, others[index] ?? { ...field, value: null }, evaluation),
  );
  // One unequal pair settles equality; an ordering is settled by the first pair that is not equal.
  const unequal = operator === "=" || operator === "<>" ? signs.find((sign) => !!sign) : undefined;
  const deciding = unequal ?? signs.find((sign) => sign !== 0);
  return deciding === null ? null : HOLDS[operator](deciding ?? 0);
}
