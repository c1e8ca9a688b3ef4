import {
  type Binary,
  type ContextValue,
  type DataType,
  type Expression,
  type Unary,
  UNKNOWN,
} from "../../ast/index.js";
import type { Scope, Signatures, Typers } from "../scope.js";

export const datetimeTypers: Typers = {};
export const datetimeSignatures: Signatures = {};

/** An operator with a datetime or an interval for an operand. */
export function typeTemporalArithmetic(node: Binary | Unary, _scope: Scope): Expression {
  return { ...node, type: UNKNOWN };
}

/** The type that holds both, where one is a datetime or an interval; undefined if the source has none. */
export function commonTemporalType(left: DataType, _right: DataType, _scope: Scope): DataType | undefined {
  return left;
}

/** CURRENT_DATE and the other words that read the clock. */
export function typeClock(node: ContextValue, _scope: Scope): Expression {
  return { ...node, type: UNKNOWN };
}
