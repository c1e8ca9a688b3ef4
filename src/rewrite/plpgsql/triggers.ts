// Binds trigger functions to their tables, under names that sort in the order in which the source fires them.
import {
  type Drop,
  keyOf,
  type Name,
  type ObjectName,
  type Statement,
  type Trigger,
  type TriggerEvent,
} from "../../ast/index.js";
import { type Context, earlyRule } from "../engine/index.js";
import { affixed } from "../routines/definition.js";
import { liftedRoutines, withoutSubroutines } from "../routines/objects/routines.js";
import { definitionAfter, inFiringOrder } from "../routines/objects/trigger-order.js";
import { reportChangedTwice } from "./changed-twice.js";
import { subroutinesFirst } from "./definitions.js";
import { functionOf } from "./trigger-functions.js";

/** A trigger of the source, and how the target has it. */
interface Binding {
  readonly trigger: Trigger;
  readonly table: ObjectName;
  readonly timing: Trigger["timing"];
  readonly name: Name;
}

/** By a table's key, and then by a trigger's, oldest first. */
const bindings = (): Map<string, Map<string, Binding>> => new Map();
const tablesOfTriggers = (): Map<string, string> => new Map();

const EVENTS: readonly TriggerEvent[] = ["INSERT", "UPDATE", "DELETE"];

function spelling({ key }: Name): string {
  return key === key.toUpperCase() ? key.toLowerCase() : key;
}

function isSorted(ordered: readonly Binding[]): boolean {
  return EVENTS.every((event) => {
    const names = ordered
      .filter(({ trigger }) => trigger.events?.includes(event))
      .map(({ name }) => spelling(name));
    return names.every((name, index) => index === 0 || (names[index - 1] ?? "") < name);
  });
}

/** The triggers of one timing under the names that they have, or else after their positions, or else after their ranks. */
function namedInOrder(group: readonly Binding[], context: Context): readonly Binding[] {
  const ordered = inFiringOrder(group, context);
  const prefixed = (number: (trigger: Trigger, rank: number) => number): Binding[] =>
    ordered.map((each, rank) => ({
      ...each,
      name: affixed(`t${String(number(each.trigger, rank)).padStart(3, "0")}_`, each.trigger.name.name),
    }));
  return (
    [ordered, prefixed(({ position = 0 }) => position)].find(isSorted) ?? prefixed((_, rank) => rank + 1)
  );
}

/** A view's trigger cannot be disabled, so it is not there while it is inactive. */
function isThere(binding: Binding | undefined): binding is Binding {
  return !!binding && (binding.timing !== "INSTEAD OF" || binding.trigger.active !== false);
}

function namesOf({ name, table }: Binding, context: Context): { name: ObjectName; table: ObjectName } {
  return {
    name: context.rewrite({ kind: "objectName", space: "trigger", name }),
    table: context.rewrite({ ...table }),
  };
}

function unbind(binding: Binding | undefined, context: Context): Statement[] {
  return isThere(binding)
    ? [context.finish({ kind: "drop", object: "TRIGGER", ...namesOf(binding, context) })]
    : [];
}

function switching(binding: Binding, context: Context): Statement {
  return context.finish({
    kind: "trigger",
    mode: "alter",
    active: binding.trigger.active ?? true,
    ...namesOf(binding, context),
  });
}

function bind(binding: Binding, context: Context): Statement[] {
  if (!isThere(binding)) return [];
  const { trigger, timing } = binding;
  const isInstead = timing === "INSTEAD OF";
  const named = (name: Name | undefined): Name | undefined =>
    name && !isInstead ? context.rewrite(name) : undefined;
  const created = context.finish<Trigger>({
    kind: "trigger",
    mode: "create",
    ...namesOf(binding, context),
    timing,
    events: trigger.events,
    columns: trigger.columns?.map((column) => context.rewrite(column)),
    oldTable: named(trigger.oldTable),
    newTable: named(trigger.newTable),
    forEach: isInstead ? "ROW" : trigger.forEach,
    body: { kind: "call", name: functionOf(trigger.name, context), arguments: [] },
  });
  return trigger.active === false ? [created, switching(binding, context)] : [created];
}

function firesAlike(earlier: Binding, later: Binding): boolean {
  return earlier.timing === later.timing && earlier.trigger.events?.join() === later.trigger.events?.join();
}

function rebind(earlier: Binding | undefined, later: Binding, context: Context): Statement[] {
  const staysPut =
    isThere(earlier) && isThere(later) && earlier.name.key === later.name.key && firesAlike(earlier, later);
  if (!staysPut) return [...unbind(earlier, context), ...bind(later, context)];
  return (earlier.trigger.active ?? true) === (later.trigger.active ?? true)
    ? []
    : [switching(later, context)];
}

/** Why the target cannot have the trigger. */
function obstacle(
  node: Trigger,
  whole: Trigger | undefined,
  { target }: Context,
): [string, string] | undefined {
  if (node.databaseEvents ?? whole?.databaseEvents)
    return [`${target.title} has no triggers on database events`, "Let the application do this work."];
  if (!whole?.table)
    return [`the table of ${node.name.name.text} is not known`, "Give the definitions with --schema."];
  if (whole.body?.kind === "externalBody")
    return [`the code of ${node.name.name.text} is outside the database`, "Write its body in SQL."];
  const hasTables = (whole.oldTable ?? whole.newTable) && whole.timing !== "INSTEAD OF";
  if (hasTables && (whole.timing === "BEFORE" || whole.columns))
    return [
      `${target.title} has transition tables only in an AFTER trigger without UPDATE OF`,
      "Make it a row trigger.",
    ];
}

function bindingsOn(table: string, context: Context): Map<string, Binding> {
  const all = context.memory(bindings);
  const own = all.get(table) ?? new Map<string, Binding>();
  all.set(table, own);
  return own;
}

function triggersOn(table: ObjectName, context: Context): Trigger[] {
  const all = [...(context.memory(bindings).get(keyOf(table))?.values() ?? [])];
  return all.map(({ trigger }) => trigger).filter(({ active }) => active !== false);
}

function takeBinding(name: ObjectName, context: Context): Binding | undefined {
  const own = bindingsOn(context.memory(tablesOfTriggers).get(keyOf(name)) ?? "", context);
  const binding = own.get(keyOf(name));
  own.delete(keyOf(name));
  return binding;
}

export const placeTrigger = earlyRule("trigger", (node, context) => {
  const trigger = definitionAfter(node, context);
  const [reason, hint] = obstacle(node, trigger, context) ?? [];
  if (reason) context.report("no-equivalent", reason, node, hint);
  if (reason || !trigger?.table) return [];

  const [key, table] = [keyOf(trigger.name), trigger.table];
  const earlier = takeBinding(trigger.name, context);
  const isOnView = context.catalog.tables.get(table)?.is === "view" && trigger.forEach === "ROW";
  const own: Binding = {
    trigger,
    table,
    timing: isOnView ? "INSTEAD OF" : trigger.timing,
    name: earlier?.name ?? trigger.name.name,
  };
  const all = bindingsOn(keyOf(table), context).set(key, own);
  context.memory(tablesOfTriggers).set(key, keyOf(table));

  if (node.body) reportChangedTwice(trigger, (name) => triggersOn(name, context), context);

  const group = [...all.values()].filter(
    (each) => each.timing === own.timing && each.trigger.forEach === trigger.forEach,
  );
  const named = namedInOrder(group, context);
  const renamed = named.filter((each) => each.name.key !== all.get(keyOf(each.trigger.name))?.name.key);
  if (renamed.length > 0)
    context.report(
      "trigger-reshaped",
      `triggers fire in the order of their names, which become ${renamed.map(({ name }) => name.text).join(", ")}`,
    );
  const changes = named.flatMap((later) => {
    const its = keyOf(later.trigger.name);
    const statements = rebind(its === key ? earlier : all.get(its), later, context);
    all.set(its, later);
    return statements;
  });
  if (!node.body && earlier && firesAlike(earlier, own)) return changes;
  const lifted = subroutinesFirst(liftedRoutines(trigger, trigger.name.name, context), context);
  return [
    ...lifted,
    {
      ...withoutSubroutines(trigger, context),
      timing: own.timing,
      mode: "create",
      position: undefined,
      active: undefined,
    },
    ...changes,
  ];
});

function dropFunction(trigger: ObjectName, context: Context): Drop {
  return { kind: "drop", object: "FUNCTION", name: functionOf(trigger, context) };
}

export const dropTrigger = earlyRule("drop", (node, context) => {
  if (node.object === "TABLE" || node.object === "VIEW") {
    const gone = [...(context.memory(bindings).get(keyOf(node.name))?.values() ?? [])];
    context.memory(bindings).delete(keyOf(node.name));
    return gone.length > 0
      ? [node, ...gone.map(({ trigger }) => context.finish(dropFunction(trigger.name, context)))]
      : undefined;
  }
  if (node.object !== "TRIGGER") return;
  const binding = takeBinding(node.name, context);
  // Without its table, a trigger is found through its function.
  const behavior = binding ? undefined : "CASCADE";
  return [
    ...unbind(binding, context),
    context.finish({ ...dropFunction(node.name, context), ifExists: node.ifExists, behavior }),
  ];
});

/** A trigger's name may change with its order, so its comment goes to its function. */
export const commentOnTrigger = earlyRule("commentOn", (comment, context) => {
  const { object, name } = comment;
  if (object !== "TRIGGER" || !name || !context.memory(tablesOfTriggers).has(keyOf(name))) return;
  return context.finish({ ...comment, object: "FUNCTION", name: functionOf(name, context) });
});
