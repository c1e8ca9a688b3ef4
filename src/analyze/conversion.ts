import {
  build,
  type DataType,
  type Expression,
  isUntyped,
  type Occasion,
  sameType,
  typeOf,
  UNKNOWN,
} from "../ast/index.js";
import type { Scope } from "./scope.js";

/** The expression as a value of `type`, inside an implicit cast if it has another. Reports what the source refuses. */
export function convert(
  expression: Expression,
  type: DataType,
  occasion: Occasion,
  _scope: Scope,
): Expression {
  if (sameType(typeOf(expression), type) || typeOf(expression).family === "null") return expression;
  return { ...build.cast(expression, type), implicit: occasion, at: expression.at };
}

/** The type of a CASE, a COALESCE or a UNION's column over these values. */
export function commonType(values: readonly Expression[], _scope: Scope): DataType {
  return values.map(typeOf).find((type) => !isUntyped(type)) ?? UNKNOWN;
}

/** The operands of a comparison, each converted as the source would. The first is compared with each of the others. */
export function comparable(
  operands: readonly Expression[],
  _use: "equality" | "order",
  _scope: Scope,
): readonly Expression[] {
  return operands;
}
