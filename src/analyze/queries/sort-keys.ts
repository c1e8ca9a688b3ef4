import type { SortKey } from "../../ast/index.js";
import type { Scope } from "../scope.js";

export function withImpliedNulls(node: SortKey, _scope: Scope): SortKey {
  return node;
}
