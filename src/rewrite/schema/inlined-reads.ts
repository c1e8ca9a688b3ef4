// Places where a computed column's formula cannot stand in for its name.
import { findColumn } from "../../analyze/schema/columns.js";
import { findAll, type Name, type TableReference } from "../../ast/index.js";
import { type Context, earlyRule } from "../engine/index.js";
import { isInlined, readsTables } from "./formulas.js";

function lacks(side: TableReference, column: Name, context: Context): boolean {
  if (side.kind === "join") return lacks(side.left, column, context) || lacks(side.right, column, context);
  const table = side.kind === "table" ? context.catalog.tables.get(side.name) : undefined;
  return !!table && isInlined(findColumn(table, column), table, context);
}

export const joinedByName = earlyRule("join", (join, context) => {
  const { left, right, using, natural } = join;
  if (!using && !natural) return;
  const isShared = ({ key }: Name): boolean => !!right.output?.some(({ name }) => name?.key === key);
  const names = using ?? left.output?.flatMap(({ name }) => name ?? []).filter(isShared);
  const missing = names?.find((name) => lacks(join, name, context));
  if (missing)
    context.report(
      "no-equivalent",
      `the table lacks ${missing.text} on ${context.target.title}, so it cannot be joined by that name`,
      join,
      "Write the join with ON.",
    );
  return undefined;
});

export const groupedByFormula = earlyRule("select", ({ groupBy }, context) => {
  for (const column of groupBy?.flatMap((key) => findAll(key, "column")) ?? []) {
    const table =
      column.origin?.table === undefined ? undefined : context.catalog.tables.get(column.origin.table);
    const entry = findColumn(table, column.name);
    if (!table || !entry?.computed || !readsTables(entry.computed) || !isInlined(entry, table, context))
      continue;
    context.report(
      "computed-in-grouping",
      `${column.name.text} becomes a subquery, by which ${context.target.title} may refuse to group`,
      column,
    );
  }
  return undefined;
});
