import type { ColumnEntry } from "../../analyze/catalog/index.js";
import { readsColumn } from "../../analyze/schema/alter-table.js";
import { findColumn } from "../../analyze/schema/columns.js";
import { viewsOver } from "../../analyze/schema/objects.js";
import {
  type AddElement,
  type Alteration,
  build,
  type ColumnDefinition,
  contains,
  type DropColumn,
  type DropConstraint,
  keyOf,
  type Name,
  type ObjectName,
  type SetNotNull,
  type SetType,
  type Statement,
  withoutImplicitCasts,
} from "../../ast/index.js";
import { writes } from "../../dialects/facts/features.js";
import { type Context, earlyRule, rule } from "../engine/index.js";
import { noteRearranged } from "./column-order.js";
import { rewritten, routinesUsing, withoutDependents } from "./dependents.js";
import { isInlined } from "./formulas.js";
import { alteredIdentity } from "./identity.js";
import { renamedColumn } from "./renaming.js";
import { hasStandIn, noteStandIn, ownerOf, partOf, removal } from "./stand-ins.js";
import { alter, fresh, nameAfter } from "./statements.js";

export const alterTable = earlyRule("alterTable", (statement, context) => {
  const { name, changes } = statement;
  const { features, style } = context.target;
  const lowered = changes.flatMap((change) => lower(change, name, context));
  const isUnchanged =
    lowered.length === changes.length &&
    lowered.every((each, index) => each.kind === "alterTable" && each.changes[0] === changes[index]);
  // RENAME COLUMN is a statement of its own.
  const combines =
    writes(features, "severalAlterations") &&
    (style.rename !== "RENAME COLUMN" || !changes.some(({ kind }) => kind === "rename"));
  return isUnchanged && (changes.length === 1 || combines) ? undefined : lowered;
});

/** Removes a change whose column or constraint was left out, and a statement with no change left. */
export const emptyAlteration = rule("alterTable", (statement) => {
  const changes = statement.changes.filter(
    (change) => change.kind !== "addElement" || (change as Partial<AddElement>).element,
  );
  if (changes.length === 0) return [];
  return changes.length < statement.changes.length ? { ...statement, changes } : undefined;
});

function lower(change: Alteration, table: ObjectName, context: Context): Statement[] {
  const { target, report } = context;
  const own = [alter(table, change)];
  switch (change.kind) {
    case "addElement":
      if (change.element.kind === "columnDefinition")
        return addedColumn(change, change.element, table, context);
      return [...keyColumnsNotNull(change, table, context), ...own];
    case "dropColumn":
      return droppedColumn(change, table, context);
    case "dropConstraint":
      return droppedConstraint(change, table, context);
    case "rename":
      return writes(target.features, "renameColumn") ? own : renamedColumn(change, table, context);
    case "setType":
      return change.computed ? changedFormula(change, table, context) : changedType(change, table, context);
    case "setDefault":
      return change.column ? removal(partOf(table, change.column, "default"), own, context) : own;
    case "setNotNull":
      return changedNotNull(change, table, context);
    case "alterIdentity":
      return alteredIdentity(change, table, context);
    case "setPosition":
      if (writes(target.features, "columnPosition")) return own;
      noteRearranged(table, context);
      return [];
    case "setTableOption":
      if (writes(target.features, change.security ? "sqlSecurity" : "publication")) return own;
      if (change.security)
        report("privilege-differs", `${target.title} has no SQL SECURITY on a table`, change);
      else report("storage-omitted", "the table's part in replication is left out", change);
      return [];
  }
}

/** Gives the rows already there what the source gives them: the default, or NULL. */
function addedColumn(
  change: AddElement,
  column: ColumnDefinition,
  table: ObjectName,
  { source, target, catalog }: Context,
): Statement[] {
  const entry = findColumn(catalog.tables.get(table), column.name);
  const value = column.default ?? entry?.default;
  const isNotNull = entry?.notNull ?? column.constraints.some(({ kind }) => kind === "notNull");
  const agree = source.schema.addedColumnHolds === target.schema.addedColumnHolds;
  if (agree || isNotNull || column.computed || !value || withoutImplicitCasts(value).kind === "null")
    return [alter(table, change)];
  const add = (fields: Partial<ColumnDefinition>): Statement =>
    alter(table, { ...change, element: { ...column, ...fields } });
  const name = fresh(column.name);
  if (target.schema.addedColumnHolds === "null") {
    // A column that is NOT NULL for a moment is filled, and no trigger fires.
    return [
      add({ constraints: [{ kind: "notNull" }, ...column.constraints] }),
      alter(table, { kind: "setNotNull", column: name, notNull: false }),
    ];
  }
  const inherits = entry?.domain && catalog.domains.get(entry.domain)?.default;
  return [
    add({ default: inherits ? build.NULL : undefined }),
    alter(table, { kind: "setDefault", column: name, value: column.default }),
  ];
}

function keyColumnsNotNull(
  { element }: AddElement,
  table: ObjectName,
  { source, target, catalog }: Context,
): Statement[] {
  if (
    element.kind !== "key" ||
    !element.primary ||
    !target.schema.keyNeedsNotNull ||
    source.schema.keyNeedsNotNull
  )
    return [];
  const nullable =
    element.columns?.filter((name) => !findColumn(catalog.tables.previous(table), name)?.notNull) ?? [];
  return nullable.map((name) => alter(table, { kind: "setNotNull", column: fresh(name), notNull: true }));
}

function droppedConstraint(change: DropConstraint, table: ObjectName, context: Context): Statement[] {
  const { target, catalog } = context;
  const { name } = change;
  if (!name) return [alter(table, change)];

  const column = catalog.tables
    .previous(table)
    ?.columns?.find(({ definition }) =>
      definition?.constraints.some((each) => each.name?.name.key === name.name.key),
    );
  if (!column || !target.schema.forgetsNotNullNames)
    return removal(ownerOf(name), [alter(table, change)], context);
  return changedNotNull({ kind: "setNotNull", column: fresh(column.name), notNull: false }, table, context);
}

function wasInlined(table: ObjectName, column: Name | undefined, context: Context): boolean {
  const before = context.catalog.tables.previous(table);
  return !!before && isInlined(findColumn(before, column), before, context);
}

function droppedColumn(change: DropColumn, table: ObjectName, context: Context): Statement[] {
  const { column } = change;
  if (wasInlined(table, column, context)) return [];
  const own = [alter(table, change)];
  const before = (["notNull", "default"] as const).flatMap((part) =>
    removal(partOf(table, column, part), [], context),
  );
  return [...before, ...own, ...removal(partOf(table, column, "identity"), [], context)];
}

/** The views that read the column, and those that read them. */
export function viewsOn(table: ObjectName, column: Name | undefined, { catalog }: Context): ObjectName[] {
  const views = viewsOver(catalog, table);
  const pinned = new Set<string>();
  return views.filter((name) => {
    const query = catalog.tables.get(name)?.view?.query;
    const reads =
      query &&
      column &&
      (readsColumn(query, column) ||
        contains(
          query,
          (node) =>
            node.kind === "star" ||
            (node.kind === "join" && !node.on) ||
            (node.kind === "table" && pinned.has(keyOf(node.name))),
        ));
    return reads && pinned.add(keyOf(name));
  });
}

function changedType(change: SetType, table: ObjectName, context: Context): Statement[] {
  const { source, target, catalog, report } = context;
  const { column } = change;
  const [before, after] = [
    findColumn(catalog.tables.previous(table), column),
    findColumn(catalog.tables.get(table), column),
  ];
  const own: Statement[] = [alter(table, change)];
  if (source.product === target.product) return own;
  if (before && after?.type.family === "text" && !["text", "exact"].includes(before.type.family)) {
    report(
      "constraint-differs",
      `${target.title} turns the values already in ${after.name.text} into text in its own way`,
      change,
    );
  }
  if (target.schema.domainsPrecedeTriggers && before && after && !before.notNull !== !after.notNull) {
    own.push(alter(table, { kind: "setNotNull", column: fresh(after.name), notNull: !!after.notNull }));
  }
  // A rule that makes such a change has seen to the dependents itself.
  if (!target.schema.viewsPinColumns || change.at === undefined) return own;
  return withoutDependents(
    { views: viewsOn(table, column, context), routines: routinesUsing(table, column, context) },
    own,
    context,
  );
}

/** A formula that cannot be altered is dropped with its column, which then comes last. */
function changedFormula(change: SetType, table: ObjectName, context: Context): Statement[] {
  const now: ColumnEntry | undefined = findColumn(context.catalog.tables.get(table), change.column);
  if (writes(context.target.features, "alterComputed") || !now?.definition) return [alter(table, change)];
  const dropped = wasInlined(table, now.name, context)
    ? []
    : [alter(table, { kind: "dropColumn", column: fresh(now.name) })];
  noteRearranged(table, context);
  const added = alter(table, { kind: "addElement", element: fresh(now.definition) });
  const routines = routinesUsing(table, now.name, context);
  const statements = withoutDependents(
    { views: viewsOn(table, now.name, context), routines },
    [...dropped, added],
    context,
  );
  return context.target.schema.routinesPinObjects
    ? statements
    : [...statements, ...rewritten(routines, context)];
}

function changedNotNull(change: SetNotNull, table: ObjectName, context: Context): Statement[] {
  const { target, catalog } = context;
  const { column } = change;
  const entry = findColumn(catalog.tables.get(table), column);
  // The column carries its domain's NOT NULL too.
  if (!change.notNull && entry?.notNull && target.schema.domainsPrecedeTriggers) return [];
  if (!column || writes(target.features, "setNotNull")) return [alter(table, change)];
  const owner = partOf(table, column, "notNull");
  if (!change.notNull) return removal(owner, [alter(table, change)], context);
  if (hasStandIn(owner, context)) return [];
  const name = nameAfter(table, "constraint", "not_null", column);
  noteStandIn(owner, { removal: alter(table, { kind: "dropConstraint", name }) }, context);
  const condition = build.isNotNull({ kind: "column", name: fresh(column), type: entry?.type });
  return [alter(table, { kind: "addElement", element: { kind: "check", name, condition } })];
}
