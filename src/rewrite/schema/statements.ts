// Builders for the definitions that the rules of this folder add.
import type { ColumnEntry, TableEntry } from "../../analyze/catalog/index.js";
import {
  type Alteration,
  type AlterTable,
  type Column,
  type Drop,
  type Name,
  type NameSpace,
  type Node,
  type ObjectKind,
  type ObjectName,
  transform,
} from "../../ast/index.js";
import type { Context } from "../engine/index.js";

/** A part of an earlier statement, or one that is used twice: rules know a node by its identity and its offset. */
export function fresh<T extends Node>(node: T): T {
  return transform(node, (each) => ({ ...each, at: undefined }));
}

/** A name made of others and a suffix, which is quoted only if one of them is. */
export function joinedName(parts: readonly Name[], suffix: string): Name {
  const key = [...parts.map((part) => part.key), suffix.toUpperCase()].join("_");
  if (parts.some((part) => part.quoted)) return { kind: "name", text: key, key, quoted: true };
  const stem = parts.map((part) => part.text).join("_");
  return { kind: "name", text: stem === stem.toUpperCase() ? key : `${stem}_${suffix}`, key };
}

/** The name of something that serves `owner`, in the same schema. */
export function nameAfter(owner: ObjectName, space: NameSpace, suffix: string, column?: Name): ObjectName {
  const name = joinedName(column ? [owner.name, column] : [owner.name], suffix);
  return { kind: "objectName", space, qualifier: owner.qualifier, name };
}

export function alter(table: ObjectName, change: Alteration): AlterTable {
  return { kind: "alterTable", name: fresh(table), changes: [change] };
}

export function drop(object: ObjectKind, name: ObjectName): Drop {
  return { kind: "drop", object, name: fresh(name) };
}

/** A column as the table's own checks and indexes read it. */
export function ownColumn({ name, type, notNull }: ColumnEntry, table: TableEntry): Column {
  return { kind: "column", name: fresh(name), type, origin: { range: table.name, depth: 0, notNull } };
}

/** The table that the current node is part of the definition of, as the statement leaves it. */
export function definedTable({ enclosing, catalog }: Context): TableEntry | undefined {
  const name = enclosing("createTable", "alterTable")?.name;
  return name && (catalog.tables.get(name) ?? { name, is: "table" });
}
