import {
  type Column,
  keyOf,
  type Name,
  ownName,
  type NamedTable,
  type ObjectName,
  type OutputColumn,
} from "../../ast/index.js";
import type { TableEntry } from "../catalog/index.js";
import type { Range, Scope } from "../scope.js";
import { renamed } from "./columns.js";

/** A scope one query further in. */
export function withRanges(ranges: readonly Range[], scope: Scope): Scope {
  return { ...scope, level: { ranges, outer: scope.level } };
}

/** Tables of one name in two schemas are told apart by the schema, where both sides give one. */
export function rangeNamed(ranges: readonly Range[], own: Name, schema?: Name): Range | undefined {
  const named = ranges.filter(({ name }) => name && ownName(name).key === own.key);
  const schemaOf = ({ name }: Range): string | undefined =>
    name?.kind === "objectName" ? name.qualifier?.key : undefined;
  return (
    named.find((range) => schemaOf(range) === schema?.key) ??
    named.find((range) => !schema || !schemaOf(range))
  );
}

/** A scope in which a table's columns are visible, as in its checks and formulas. */
export function tableScope(table: TableEntry, scope: Scope): Scope {
  return withRanges([{ name: table.name, table: keyOf(table.name), columns: table.columns }], scope);
}

function lookUp(name: ObjectName, scope: Scope): Pick<NamedTable, "is"> & Pick<Range, "table" | "columns"> {
  const key = keyOf(name);
  const local = scope.localTables?.get(key);
  if (local) return local;
  const entry = scope.catalog.tables.get(name);
  if (entry) return { is: entry.is, table: keyOf(entry.name), columns: entry.columns };
  const { oneRowTables, systemTables } = scope.dialect.queries;
  if (oneRowTables.includes(key)) return { is: "oneRow", columns: [] };
  return { is: systemTables.test(key) ? "system" : undefined };
}

export function analyzeNamedTable(table: NamedTable, scope: Scope): { table: NamedTable; range: Range } {
  const found = lookUp(table.name, scope);
  const output = renamed(found.columns, table.columns);
  // Under other names, the columns can no longer be looked up in the catalog.
  const range = {
    name: table.alias ?? table.name,
    table: table.columns ? undefined : found.table,
    columns: output,
  };
  return { table: { ...table, is: found.is, output }, range };
}

export function columnOf(range: Range, column: OutputColumn, isQualified: boolean): Column | undefined {
  if (!column.name) return;
  const origin = { range: range.name, table: range.table, depth: 0, notNull: column.notNull };
  const name = { ...column.name, at: undefined };
  return { kind: "column", qualifier: isQualified ? range.name : undefined, name, origin, type: column.type };
}

/** Undefined unless every column is known, and has a name. */
export function columnsOf(range: Range, isQualified: boolean): readonly Column[] | undefined {
  const columns = range.columns?.flatMap((column) => columnOf(range, column, isQualified) ?? []);
  return columns?.length === range.columns?.length ? columns : undefined;
}

/** The range as the outer side of a join, or under ROLLUP. */
export function nullable(range: Range): Range {
  return { ...range, columns: range.columns?.map(({ name, type }) => ({ name, type })) };
}
