import { type Name, visit } from "../../ast/index.js";
import type { Context } from "../engine/index.js";
import { identityOf, withSuffix } from "./spelling.js";

/** For each name as the target sees it, the source's keys that have been met, and the number that each was given. */
const variants = (): Map<string, Map<string, number | undefined>> => new Map();

/** Whether two names that the target cannot tell apart are both in use in one place. */
function meets(otherKey: string, { ancestors, catalog }: Context): boolean {
  const [statement] = ancestors;
  const parent = ancestors.at(-1);
  const table = statement?.kind === "alterTable" ? catalog.tables.get(statement.name) : undefined;
  if (parent?.kind === "objectName") return !!catalog.tables.get(otherKey) === (parent.space === "table");
  if (table?.columns?.some(({ name }) => name.key === otherKey)) return true;
  let found = false;
  if (statement)
    visit(
      statement,
      (node) => !(found ||= node.kind === "name" && node.key === otherKey) && node.kind !== "objectName",
    );
  return found;
}

/**
 * Numbers a name that differs only in case from one beside it. That is decided where the name is first met,
 * so that what has been written stays right.
 */
export function apartFromOtherCases(name: Name, context: Context): Name {
  const { source, target } = context;
  if (target.names.mergesCase === "none" || source.names.mergesCase === "all") return name;
  const [all, identity] = [context.memory(variants), identityOf(name, target.names)];
  let known = all.get(identity);
  if (!known) all.set(identity, (known = new Map()));
  if (!known.has(name.key)) {
    const collides = [...known].some(([key, number]) => number === undefined && meets(key, context));
    known.set(name.key, collides ? known.size + 1 : undefined);
  }
  const number = known.get(name.key);
  return number === undefined ? name : withSuffix(name, String(number));
}
