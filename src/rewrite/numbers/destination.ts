import type { Cast, Kind } from "../../ast/index.js";
import type { Context } from "../engine/index.js";

const STORING: ReadonlySet<Kind> = new Set([
  "setClause",
  "mergeBranch",
  "updateOrInsert",
  "setDefault",
  "createDomain",
]);

/** Whether the assignment that a rule is looking at goes to a column, whose type and constraints then apply. */
export function isStored({ ancestors }: Context): boolean {
  const parent = ancestors.findLast((node) => node.kind !== "unary");
  if (!parent) return false;
  if (parent.kind === "columnDefinition") return !parent.computed;
  if (parent.kind !== "values" && parent.kind !== "selectItem" && parent.kind !== "star")
    return STORING.has(parent.kind);
  const [query, statement] = [
    ancestors.findLastIndex((node) => node.kind === "query"),
    ancestors.findLastIndex((node) => node.kind === "insert"),
  ];
  return statement >= 0 && query === statement + 1;
}

/** The cast that takes the value that a rule is looking at, unless GROUP BY may need the value spelled the same elsewhere. */
export function consumerOf({ ancestors, enclosing }: Context): Cast | undefined {
  const parent = ancestors.at(-1);
  return parent?.kind === "cast" && !enclosing("select")?.groupBy ? parent : undefined;
}
