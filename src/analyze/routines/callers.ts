import { keyOf, type Node, type ObjectName, visit } from "../../ast/index.js";
import type { Catalog, Section } from "../catalog/index.js";
import type { Scope } from "../scope.js";
import { routineEntry } from "./calls.js";

/** For each routine, whatever has called it in some version of its definition. */
const CALLERS: Section<readonly ObjectName[]> = { name: "callers" };

/** Tells a procedure from a function, a trigger or a view of the same name. */
export function identityOf(name: ObjectName): string {
  return `${name.space} ${keyOf(name)}`;
}

/** The names of the routines that a node calls, as they are written. */
export function callsIn(root: Node): ObjectName[] {
  const names: ObjectName[] = [];
  visit(root, (node) => {
    if (node.kind === "call" || node.kind === "functionCall" || node.kind === "routineTable")
      names.push(node.name);
    return true;
  });
  return names;
}

export function enterCaller(caller: ObjectName, definition: Node, scope: Scope): void {
  const identity = identityOf(caller);
  for (const written of callsIn(definition)) {
    const callee = routineEntry(written, scope)?.definition.name ?? written;
    const known = callersOf(callee, scope.catalog);
    if (!known.some((each) => identityOf(each) === identity))
      scope.catalog.section(CALLERS).set(identityOf(callee), [...known, caller]);
  }
}

export function callersOf(routine: ObjectName, catalog: Catalog): readonly ObjectName[] {
  return catalog.section(CALLERS).get(identityOf(routine)) ?? [];
}
