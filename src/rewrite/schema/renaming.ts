import { INDEXES } from "../../analyze/catalog/entries.js";
import { earlierTriggersOn } from "../../analyze/routines/index.js";
import { constrains } from "../../analyze/schema/alter-table.js";
import { findColumn } from "../../analyze/schema/columns.js";
import { indexesOn } from "../../analyze/schema/dependents.js";
import { build, type CreateIndex, type ObjectName, type Rename, type Statement } from "../../ast/index.js";
import { writes } from "../../dialects/facts/features.js";
import type { Context } from "../engine/index.js";
import { noteRearranged } from "./column-order.js";
import { wasInlined } from "./formulas.js";
import { hasStandIn, ownerOf } from "./stand-ins.js";
import { alter, drop, fresh } from "./statements.js";

export function renamedColumn(change: Rename, table: ObjectName, context: Context): Statement[] {
  const { target, catalog } = context;
  if (wasInlined(table, change.column, context)) return [];
  if (!writes(target.features, "renameColumn")) return copiedColumn(change, table, context);
  // A trigger that stands in for an index has the old name in its text.
  const indexes = change.column ? indexesOn(catalog.tables.previous(table), change.column, catalog) : [];
  const replaced = indexes.filter(({ name, unique }) => unique && hasStandIn(ownerOf(name), context));
  return withoutIndexes(replaced, [alter(table, change)], context);
}

function withoutIndexes(
  indexes: readonly CreateIndex[],
  statements: readonly Statement[],
  { catalog }: Context,
): Statement[] {
  return [
    ...indexes.map(({ name }) => drop("INDEX", name)),
    ...statements,
    ...indexes.flatMap(({ name }) => catalog.section(INDEXES).get(name) ?? []).map(fresh),
  ];
}

/** Where a column cannot be renamed, its values move to a new one. */
function copiedColumn(change: Rename, table: ObjectName, context: Context): Statement[] {
  const { catalog, report } = context;
  const before = catalog.tables.previous(table);
  const [old, now] = [findColumn(before, change.column), findColumn(catalog.tables.get(table), change.to)];
  if (!old || !now?.definition || old.computed || old.identity) return [alter(table, change)];
  const indexes = indexesOn(before, old.name, catalog);
  if (before?.constraints?.some((each) => constrains(each, old.name))) {
    report(
      "dependent-objects",
      `${old.name.text} is copied to a new column, without its constraints`,
      change,
    );
  }
  if (earlierTriggersOn(table, catalog).some(({ events }) => events?.includes("UPDATE"))) {
    report(
      "dependent-objects",
      `copying ${old.name.text} to a new column fires the table's UPDATE triggers`,
      change,
    );
  }
  if (before?.columns?.at(-1) !== old) noteRearranged(table, context);
  const column = (name: typeof old.name): ReturnType<typeof build.column> =>
    build.column(fresh(name), now.type);
  const set = [{ kind: "setClause", target: column(now.name), value: column(old.name) }] as const;
  const isNotNull = now.definition.constraints.length > 0;
  // NOT NULL comes once the column is filled.
  const statements: Statement[] = [
    alter(table, { kind: "addElement", element: fresh({ ...now.definition, constraints: [] }) }),
    { kind: "update", table: { kind: "table", name: fresh(table), is: "table" }, set },
    alter(table, { kind: "dropColumn", column: fresh(old.name) }),
  ];
  if (isNotNull) context.after(alter(table, { kind: "setNotNull", column: fresh(now.name), notNull: true }));
  return withoutIndexes(indexes, statements, context);
}
