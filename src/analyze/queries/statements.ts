import type { DataStatement } from "../../ast/index.js";
import type { Scope } from "../scope.js";

export function analyzeDataStatement(node: DataStatement, _scope: Scope): DataStatement {
  return node;
}
