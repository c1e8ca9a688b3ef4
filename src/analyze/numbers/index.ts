import type { DataType, NumberType } from "../../ast/index.js";
import type { Scope, Signatures, Typers } from "../scope.js";

export const numberTypers: Typers = {};
export const numberSignatures: Signatures = {};

/** The type of SUM or AVG over numbers of a type. */
export function numberAggregateType(_name: "SUM" | "AVG", operand: NumberType, _scope: Scope): DataType {
  return operand;
}
