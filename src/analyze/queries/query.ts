import type { Query } from "../../ast/index.js";
import type { Scope } from "../scope.js";

export function analyzeQuery(node: Query, _scope: Scope): Query {
  return node;
}
