// Taking views out of the way of a change, and putting them back with all that belongs to them.
import { earlierTriggersOn } from "../../analyze/routines/index.js";
import { expandedItems, keyOf, type ObjectName, type Statement, transform } from "../../ast/index.js";
import { type Context, earlyRule } from "../engine/index.js";
import { drop, fresh } from "./statements.js";

/** The grants and comments of each view, which go when it is dropped. */
const belongings = (): Map<string, Statement[]> => new Map();
/** For each table and domain, the routines and triggers that name it. */
const namedBy = (): Map<string, Map<string, ObjectName>> => new Map();

export const noteBelonging = earlyRule(["grant", "commentOn"], (statement, { catalog, memory }) => {
  const name = statement.kind === "grant" ? statement.on : statement.name;
  // One that is being put back has no place in the text, and is noted already.
  if (name?.space !== "table" || name.at === undefined || !catalog.tables.get(name)?.view) return;
  const noted = memory(belongings).get(keyOf(name)) ?? [];
  memory(belongings).set(keyOf(name), [...noted, { ...statement, comments: undefined }]);
  return undefined;
});

export function forgetBelongings(view: ObjectName, { memory }: Context): void {
  memory(belongings).delete(keyOf(view));
}

export const noteRoutineUse = earlyRule(["table", "namedType"], (node, { ancestors: [user], memory }) => {
  if ((user?.kind !== "routine" && user?.kind !== "trigger") || (node.kind === "namedType" && node.typeOnly))
    return;
  const key = `${node.name.space} ${keyOf(node.name)}`;
  const users = memory(namedBy).get(key) ?? new Map<string, ObjectName>();
  memory(namedBy).set(key, users.set(`${user.name.space} ${keyOf(user.name)}`, user.name));
  return undefined;
});

/** The routines that name the object, and the triggers of other tables that do. */
export function routinesUsing(object: ObjectName, { memory, catalog }: Context): ObjectName[] {
  const users =
    memory(namedBy)
      .get(`${object.space} ${keyOf(object)}`)
      ?.values() ?? [];
  return [...users].filter((name) => {
    if (name.space !== "trigger") return catalog.procedures.get(name) ?? catalog.functions.get(name);
    const table = catalog.triggers.get(name)?.definition.table;
    return table && keyOf(table) !== keyOf(object);
  });
}

export function reportPinned(object: ObjectName, context: Context): void {
  const [user] = context.target.schema.routinesPinObjects ? routinesUsing(object, context) : [];
  if (!user) return;
  context.report(
    "dependent-objects",
    `${object.name.text} must be dropped for this change, which ${context.target.title} refuses while ${user.name.text} uses it`,
  );
}

/** What a view loses when it is dropped: its triggers, grants and comments. */
export function belongingsOf(view: ObjectName, { catalog, memory }: Context): Statement[] {
  const triggers = earlierTriggersOn(view, catalog).map((trigger): Statement => ({
    ...trigger,
    mode: "create",
    comments: undefined,
  }));
  return [...triggers, ...(memory(belongings).get(keyOf(view)) ?? [])].map(fresh);
}

function restored(name: ObjectName, context: Context): Statement[] {
  const view = context.catalog.tables.get(name)?.view;
  if (!view) return [];
  // A `*` keeps the columns that it stood for when the view was created.
  const query = transform(view.query, (node) =>
    node.kind === "select" ? { ...node, items: expandedItems(node) ?? node.items } : node,
  );
  return [fresh({ ...view, mode: "create", query }), ...belongingsOf(name, context)];
}

/** The statements, with the views dropped before them and created again after. Each view follows those that it reads. */
export function withoutViews(
  views: readonly ObjectName[],
  statements: readonly Statement[],
  context: Context,
): Statement[] {
  if (views.length === 0) return [...statements];
  for (const view of views) reportPinned(view, context);
  const names = views.map(({ name }) => name.text).join(", ");
  context.report("object-replaced", `the views that depend on this are dropped and created again: ${names}`);
  return [
    ...views.toReversed().map((view) => drop("VIEW", view)),
    ...statements,
    ...views.flatMap((view) => restored(view, context)),
  ];
}
