import type { Kind } from "../../ast/index.js";
import type { Context } from "../engine/index.js";

const STORING: ReadonlySet<Kind> = new Set([
  "setClause",
  "mergeBranch",
  "updateOrInsert",
  "setDefault",
  "createDomain",
]);

/** Whether the assignment that a rule is looking at goes to a column, whose type and constraints then apply. */
export function isStored({ ancestors, enclosing }: Context): boolean {
  const parent = ancestors.at(-1);
  if (!parent) return false;
  if (parent.kind === "columnDefinition") return !parent.computed;
  if (parent.kind !== "values" && parent.kind !== "selectItem" && parent.kind !== "star")
    return STORING.has(parent.kind);
  return enclosing("insert") !== undefined && ancestors.at(-2)?.kind !== "insert";
}
