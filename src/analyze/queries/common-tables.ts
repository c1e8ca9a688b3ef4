import {
  type CommonTable,
  contains,
  findAll,
  keyOf,
  type OutputColumn,
  type Query,
  type QueryBody,
} from "../../ast/index.js";
import type { Scope } from "../scope.js";
import { renamed } from "./columns.js";

export function refersTo(body: QueryBody, table: CommonTable): boolean {
  return contains(body, (node) => node.kind === "table" && keyOf(node.name) === keyOf(table.name));
}

export function withCommonTable(
  table: CommonTable,
  output: readonly OutputColumn[] | undefined,
  scope: Scope,
): Scope {
  const local = { is: "commonTable", columns: renamed(output, table.columns) } as const;
  return { ...scope, localTables: new Map(scope.localTables).set(keyOf(table.name), local) };
}

/** The tables of a WITH, each after those that it reads. */
export function inOrderOfUse(query: Query, { dialect }: Scope): readonly CommonTable[] | undefined {
  const tables = query.with;
  if (!tables || tables.length < 2 || !(query.recursive || dialect.queries.withReadsAhead)) return tables;
  const [seen, ordered] = [new Set<CommonTable>(), [] as CommonTable[]];
  const add = (table: CommonTable): void => {
    if (seen.has(table)) return;
    seen.add(table);
    const read = new Set(findAll(table.query, "table").map(({ name }) => keyOf(name)));
    for (const other of tables) if (read.has(keyOf(other.name))) add(other);
    ordered.push(table);
  };
  tables.forEach(add);
  return ordered;
}
