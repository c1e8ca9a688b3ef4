// Statements whose rows satisfy a key only together, on a target that tests each row as it is written.
import type { TableEntry } from "../../analyze/catalog/index.js";
import { readsColumn } from "../../analyze/schema/dependents.js";
import {
  type Expression,
  type ForeignKey,
  type Insert,
  type Name,
  withoutImplicitCasts,
} from "../../ast/index.js";
import { earlyRule } from "../engine/index.js";

function isOneValueOf(column: Name, where: Expression | undefined): boolean {
  if (where?.kind !== "comparison" || where.operator !== "=") return false;
  return (
    where.left.kind === "column" && where.left.name.key === column.key && !readsColumn(where.right, column)
  );
}

export const shiftedKey = earlyRule(
  "update",
  ({ table, set, where }, { source, target, catalog, report }) => {
    if (!target.schema.testsKeysByRow || source.schema.testsKeysByRow) return;
    const keys = catalog.tables
      .get(table.name)
      ?.constraints?.flatMap((each) => (each.kind === "key" && each.columns) || []);
    for (const { target: column, value } of set) {
      if (column.kind !== "column" || !keys?.some(({ key }) => key === column.name.key)) continue;
      if (!readsColumn(value, column.name) || isOneValueOf(column.name, where)) continue;
      report(
        "constraint-differs",
        `${target.title} tests a key row by row, and fails if a new ${column.name.text} is one that another row has yet to give up`,
        value,
      );
    }
    return undefined;
  },
);

/** A literal's text, or undefined where the value is not known. */
function textOf(value: Expression | undefined): string | undefined {
  const bare = value && withoutImplicitCasts(value);
  return bare?.kind === "number" ? bare.text : bare?.kind === "string" ? bare.value : undefined;
}

function mayReferAhead({ columns, source }: Insert, key: ForeignKey, table: TableEntry): boolean {
  const names = columns ?? table.columns?.map(({ name }) => name) ?? [];
  const placeOf = (of: readonly Name[] | undefined): number =>
    names.findIndex((name) => name.key === of?.[0]?.key);
  const [from, to] = [placeOf(key.columns), placeOf(key.referenced ?? table.primaryKey)];
  if (from < 0 || !source) return false;
  if (source.body.kind !== "values") return true;
  const wanted = new Set<string>();
  return source.body.rows.some((row) => {
    const [own, other] = [textOf(row[to]), textOf(row[from])];
    const isWanted = own !== undefined && wanted.has(own);
    if (other !== undefined) wanted.add(other);
    return isWanted;
  });
}

export const forwardReference = earlyRule("insert", (insert, { source, target, catalog, report }) => {
  if (!target.schema.testsForeignKeysByRow || source.schema.testsForeignKeysByRow) return;
  const table = catalog.tables.get(insert.table.name);
  const refersAhead = table?.constraints?.some(
    (key) =>
      key.kind === "foreignKey" &&
      catalog.tables.get(key.table) === table &&
      mayReferAhead(insert, key, table),
  );
  if (refersAhead)
    report(
      "constraint-differs",
      `${target.title} tests a foreign key row by row, and fails if a row refers to a later one`,
    );
  return undefined;
});
