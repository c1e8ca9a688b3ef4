// The privileges that a target needs before one on a table is of any use.
import type { ColumnEntry, TableEntry } from "../../analyze/catalog/index.js";
import { build, findAll, type Grant, keyOf, type ObjectName, type Statement } from "../../ast/index.js";
import type { Context } from "../engine/index.js";
import { hasStandIn, partOf } from "./stand-ins.js";
import { fresh, nameAfter } from "./statements.js";

const usable = (): Set<string> => new Set();

function sequencesOf(column: ColumnEntry, table: TableEntry, context: Context): ObjectName[] {
  if (hasStandIn(partOf(table.name, column.name, "identity"), context))
    return [nameAfter(table.name, "sequence", "seq", column.name)];
  return column.default ? findAll(column.default, "nextValue").map(({ sequence }) => sequence) : [];
}

export function usageFor({ on, revoke, privileges, grantees }: Grant, context: Context): Statement[] {
  const { target, catalog, memory, rewrite, finish } = context;
  if (!target.schema.needsUsageGrants || revoke || !on) return [];
  const grant = (object: "SCHEMA" | "SEQUENCE", name: ObjectName, to: Grant["grantees"]): Statement =>
    finish({
      kind: "grant",
      privileges: [{ kind: "privilege", action: "USAGE" }],
      object,
      on: rewrite(fresh(name)),
      grantees: to.map((each) => rewrite(fresh(each))),
    });
  const inserts =
    on.space === "table" && privileges?.some(({ action }) => action === "INSERT" || action === "ALL");
  const table = inserts ? catalog.tables.get(on) : undefined;
  const sequences = table?.columns?.flatMap((column) => sequencesOf(column, table, context)) ?? [];
  const statements = sequences.map((name) => grant("SEQUENCE", name, grantees));
  if (!on.qualifier) return statements;
  const schema = build.objectName("other", on.qualifier);
  const lacking = grantees.filter(({ name }) => {
    const key = `${keyOf(schema)} ${name?.name.key}`;
    return !memory(usable).has(key) && memory(usable).add(key);
  });
  return lacking.length > 0 ? [...statements, grant("SCHEMA", schema, lacking)] : statements;
}
