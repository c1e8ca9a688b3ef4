import type { DataType, NumberType } from "../../ast/index.js";
import type { Scope, Typers } from "../scope.js";
import { typeCast } from "./cast.js";
import { typeBinary, typeNumber, typeUnary } from "./operators.js";

export { numberSignatures } from "./signatures.js";

export const numberTypers: Typers = {
  number: typeNumber,
  unary: typeUnary,
  binary: typeBinary,
  cast: typeCast,
};

/** The type of SUM or AVG over numbers of a type. */
export function numberAggregateType(name: "SUM" | "AVG", operand: NumberType, scope: Scope): DataType {
  return scope.dialect.numbers.aggregateType(name, operand);
}
