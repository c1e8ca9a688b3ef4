import type { Aggregate, Expression } from "../../ast/index.js";
import type { Scope } from "../scope.js";

export function typeAggregate(node: Aggregate, _scope: Scope): Expression {
  return node;
}
