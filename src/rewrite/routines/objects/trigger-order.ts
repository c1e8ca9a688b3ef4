// Triggers for a target that fires them in the order of their creation, and cannot alter or disable one.
import {
  keyOf,
  type ObjectName,
  type Statement,
  type Trigger,
  type TriggerEvent,
} from "../../../ast/index.js";
import { writes } from "../../../dialects/facts/features.js";
import { type Context, earlyRule } from "../../engine/index.js";
import { ownEffects } from "../effects.js";
import {
  create,
  createAgain,
  drop,
  fromEarlier,
  installed,
  isPlaced,
  queueKey,
  TIMINGS,
} from "./installed.js";
import { define, liftedRoutines, missingCallees, withoutSubroutines } from "./routines.js";
import { insteadOf, piecesOn } from "./trigger-pieces.js";

const EVENTS: readonly TriggerEvent[] = ["INSERT", "UPDATE", "DELETE"];

/** A trigger of the source, with the target's triggers for it. An inactive one has none. */
interface Planned {
  readonly trigger: Trigger;
  readonly pieces: readonly Trigger[];
}

/** By a table's key, and then by a trigger's, oldest first. */
const plans = (): Map<string, Map<string, Planned>> => new Map();
const tablesOfTriggers = (): Map<string, ObjectName> => new Map();

function planOf(table: ObjectName, context: Context): Map<string, Planned> {
  const all = context.memory(plans);
  const plan = all.get(table.name.key) ?? new Map<string, Planned>();
  all.set(table.name.key, plan);
  return plan;
}

export function inFiringOrder<T extends Pick<Planned, "trigger">>(
  plan: Iterable<T>,
  { source }: Context,
): T[] {
  const byName = (a: Trigger, b: Trigger): number =>
    source.routines.triggerOrder === "creation" ? 0 : keyOf(a.name) < keyOf(b.name) ? -1 : 1;
  const isLate = ({ timing }: Trigger): number => Number(timing === "AFTER");
  return [...plan].sort(
    ({ trigger: a }, { trigger: b }) =>
      isLate(a) - isLate(b) || (a.position ?? 0) - (b.position ?? 0) || byName(a, b),
  );
}

/** The statements that turn the triggers there into those wanted, leaving alone those whose place stays right. */
function reconcile(
  there: readonly Trigger[],
  wanted: readonly Trigger[],
  isOwn: (piece: Trigger) => boolean,
  context: Context,
): { drops: readonly Trigger[]; creates: () => readonly Statement[] } {
  const surviving = there.filter((piece) => wanted.includes(piece));
  const differs = wanted.findIndex((piece, index) => piece !== surviving[index]);
  const created = differs < 0 ? [] : wanted.slice(differs);
  const moved = created.filter((piece) => !isOwn(piece)).map(({ name }) => name.name.text);
  if (moved.length > 0)
    context.report("created-again", `${moved.join(", ")} must fire later, and so be created again`);
  return {
    drops: there.filter((piece) => !wanted.includes(piece) || created.includes(piece)),
    creates: () =>
      created.flatMap((piece) => (isOwn(piece) ? create(piece, context) : createAgain(piece, context))),
  };
}

/** Brings a table's triggers on the target in line with its plan. `own` are the pieces that this statement defines. */
function update(
  table: ObjectName,
  events: readonly TriggerEvent[],
  own: readonly Trigger[],
  context: Context,
): readonly Statement[] {
  const pieces = inFiringOrder(planOf(table, context).values(), context).flatMap((each) => each.pieces);
  const merges =
    context.catalog.tables.get(table)?.is === "view" && !context.source.features.has("insteadOfTrigger");
  const changes = events.flatMap((event) => {
    const onEvent = pieces.filter((piece) => piece.events?.[0] === event);
    const all = merges
      ? insteadOf(
          onEvent.map((piece) => (own.includes(piece) ? piece : fromEarlier(piece))),
          context,
        )
      : onEvent;
    return TIMINGS.map((timing) => {
      const there = context.memory(installed).queue(queueKey({ table, timing, events: [event] }));
      return reconcile(
        there,
        all.filter((piece) => piece.timing === timing),
        (piece) => merges || own.includes(piece),
        context,
      );
    });
  });
  return [
    ...changes.flatMap(({ drops }) => drops).flatMap((piece) => drop(piece, context)),
    ...changes.flatMap(({ creates }) => creates()),
  ];
}

function reportPieces({ trigger, pieces }: Planned, { target, report }: Context): void {
  const name = trigger.name.name.text;
  if (trigger.active === false)
    report(
      "trigger-reshaped",
      `${target.title} cannot disable a trigger, so ${name} is not there while it is inactive`,
    );
  else if (pieces.some((piece) => piece.name !== trigger.name))
    report(
      "trigger-reshaped",
      `${name} becomes ${pieces.map((piece) => piece.name.name.text).join(" and ")}`,
    );
  if (trigger.timing === "BEFORE" && pieces.some(({ timing }) => timing === "AFTER")) {
    const message = `a BEFORE trigger of ${target.title} cannot change data, so ${name} makes its changes after the row is written and its constraints are checked`;
    report(
      "trigger-timing",
      message,
      undefined,
      "If it clears the way for a foreign key, give that key an action instead.",
    );
  }
}

/** The trigger that the statement leaves: an ALTER gives only what changes. */
export function definitionAfter(node: Trigger, context: Context): Trigger | undefined {
  const entered = context.catalog.triggers.get(node.name)?.definition;
  if (node.mode === "create" || node.mode === "recreate" || !entered) return node.table ? node : undefined;
  return { ...(node.body ? entered : fromEarlier(entered)), comments: node.comments };
}

export const placeTrigger = earlyRule("trigger", (node, context) => {
  if (isPlaced(node) || context.target.routines.triggerOrder !== "creation") return;
  const whole = definitionAfter(node, context);
  if (!whole?.table || !whole.events) {
    if (node.databaseEvents ?? whole?.databaseEvents)
      context.report(
        "no-equivalent",
        `${context.target.title} has no triggers on database events`,
        node,
        "Let the application do this work.",
      );
    else
      context.report(
        "no-equivalent",
        `${node.name.name.text} must be created again, but its definition is not known`,
        node,
        "Give the definitions with --schema.",
      );
    return [];
  }
  const routines = [
    ...missingCallees([whole], context),
    ...(node.body ? liftedRoutines(whole, whole.name.name, context) : []),
  ];
  const before = ownEffects(whole).calls.length > 0 ? define(routines, context) : [];
  const trigger = withoutSubroutines(whole, context);
  const [key, plan] = [keyOf(trigger.name), planOf(whole.table, context)];
  const earlier = plan.get(key)?.trigger;
  if (earlier && node.mode === "alter" && !node.body && changesNothing(earlier, trigger)) return [];

  const pieces =
    trigger.active === false ? [] : whole.events.flatMap((event) => piecesOn(trigger, event, context));
  plan.set(key, { trigger, pieces });
  context.memory(tablesOfTriggers).set(key, whole.table);
  reportPieces({ trigger, pieces }, context);
  const events = EVENTS.filter((event) => whole.events?.includes(event) || earlier?.events?.includes(event));
  return [...before, ...update(whole.table, events, pieces, context)];
});

function changesNothing(earlier: Trigger, later: Trigger): boolean {
  const traits = ({ active, position, timing, events }: Trigger): string =>
    [active ?? true, position ?? 0, timing, events].join();
  return traits(earlier) === traits(later);
}

export const dropTrigger = earlyRule("drop", (node, context) => {
  if (isPlaced(node) || node.object !== "TRIGGER") return;
  const table = context.memory(tablesOfTriggers).get(keyOf(node.name));
  const planned = table && planOf(table, context).get(keyOf(node.name));
  const isOnDatabase = !!context.catalog.triggers.previous(node.name)?.definition.databaseEvents;
  if (isOnDatabase && !writes(context.target.features, "databaseTrigger")) return [];
  if (!table || !planned) return;
  planOf(table, context).delete(keyOf(node.name));
  return update(table, planned.trigger.events ?? EVENTS, [], context);
});

/** A table's triggers go with it. */
export const forgetTriggers = earlyRule(["drop", "createTable", "createView"], (node, context) => {
  const isGone =
    node.kind === "drop" ? node.object === "TABLE" || node.object === "VIEW" : node.mode === "recreate";
  if (!isGone || isPlaced(node)) return;
  const store = context.memory(installed);
  for (const timing of TIMINGS)
    for (const event of EVENTS)
      for (const { name } of store.queue(queueKey({ table: node.name, timing, events: [event] })))
        store.remove(name);
  context.memory(plans).delete(node.name.name.key);
  return undefined;
});
