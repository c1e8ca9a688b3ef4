// A trigger's lines stand in a function, which must say what becomes of the row.
import {
  BOOLEAN,
  build,
  type Expression,
  type ObjectName,
  type Routine,
  type Trigger,
  UNKNOWN,
} from "../../ast/index.js";
import { type Context, earlyRule, rule } from "../engine/index.js";
import { affixed, bodyOf, isFunction } from "../routines/definition.js";
import { has, hasHandlers, mapLines, neverEnds } from "../routines/structure.js";
import { lastPass, special } from "./language.js";
import { hasOwnersRights } from "./rights.js";

const OPERATIONS: Readonly<Record<string, string>> = {
  INSERTING: "INSERT",
  UPDATING: "UPDATE",
  DELETING: "DELETE",
};

/** Finished. */
export function functionOf({ name }: ObjectName, context: Context): ObjectName {
  const wanted = affixed("", name, "_fn");
  const isTaken = context.catalog.functions.get(wanted.key) ?? context.catalog.procedures.get(wanted.key);
  return context.rewrite(build.objectName("other", isTaken ? affixed("", name, "_trigger_fn") : wanted));
}

export const eventTest = earlyRule("context", ({ word }, context) => {
  const operation = OPERATIONS[word];
  return operation
    ? context.finish({
        ...build.compare(special("tg_op", UNKNOWN, context), "=", build.string(operation)),
        type: BOOLEAN,
      })
    : undefined;
});

/** What lets the change go on. */
function rowToReturn({ timing, forEach, events = [] }: Trigger, context: Context): Expression {
  if (timing === "AFTER" || forEach === "STATEMENT") return build.NULL;
  const [old, changed] = [special("old", UNKNOWN, context), special("new", UNKNOWN, context)];
  if (!events.includes("DELETE")) return changed;
  return events.length === 1 ? old : { kind: "coalesce", operands: [changed, old] };
}

/** Every way out of a function is a RETURN with a value. */
export const returnAtEachEnd = lastPass((body, definition, context) => {
  if (definition.kind !== "trigger" && !(isFunction(definition) && has(body, "exit"))) return;
  const value = definition.kind === "trigger" ? rowToReturn(definition, context) : build.NULL;
  const block = mapLines(body, (line) => (line.kind === "exit" ? { ...line, kind: "return", value } : line));
  if (definition.kind !== "trigger" || neverEnds([block])) return block;
  const outer = hasHandlers(block) || block.label ? build.block([block]) : block;
  return { ...outer, body: [...outer.body, { kind: "return", value }] };
});

export const triggerAsFunction = rule("trigger", (trigger, context) => {
  const name = context.original(trigger.name);
  return context.finish<Routine>({
    kind: "routine",
    mode: "createOrAlter",
    is: "FUNCTION",
    name: functionOf(name, context),
    parameters: [],
    returns: {
      kind: "routineParameter",
      declared: { kind: "namedType", name: build.objectName("other", "trigger") },
    },
    asOwner: hasOwnersRights(context.catalog.triggers.get(name)?.definition, context),
    body: bodyOf(trigger),
    comments: trigger.comments,
  });
});
