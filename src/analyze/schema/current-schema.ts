// The schema that a name without one means, after SET SCHEMA and inside CREATE SCHEMA.
import {
  type Administration,
  build,
  findAll,
  type Name,
  type ObjectName,
  type Statement,
  transform,
} from "../../ast/index.js";
import { INDEXES, SEQUENCES } from "../catalog/entries.js";
import type { Catalog, Section } from "../catalog/index.js";
import type { Namespace } from "../catalog/namespace.js";

const SESSION: Section<Name> = { name: "session" };

export function namespaceFor(
  name: ObjectName,
  catalog: Catalog,
): Pick<Namespace<unknown>, "get" | "previous"> | undefined {
  const namespaces = {
    table: catalog.tables,
    domain: catalog.domains,
    sequence: catalog.section(SEQUENCES),
    index: catalog.section(INDEXES),
    trigger: catalog.triggers,
    procedure: catalog.procedures,
    function: catalog.functions,
  };
  return name.space in namespaces ? namespaces[name.space as keyof typeof namespaces] : undefined;
}

/** The schema of a SET SCHEMA, unless it is only known when the statement runs. */
export function chosenSchema({ verb, subject, name, settings }: Administration): Name | undefined {
  if (verb !== "SET" || subject !== "SCHEMA") return;
  const [word, value] = [settings[0]?.words[0], settings[0]?.values?.[0]];
  if (value?.kind === "name") return value;
  const text = value?.kind === "string" ? value.value : word;
  return name ?? (text && /^(?!.*USER$)\w+$/i.test(text) ? build.name(text) : undefined);
}

export function noteSchema(statement: Administration, catalog: Catalog): void {
  if (statement.subject === "SCHEMA") catalog.section(SESSION).set("schema", chosenSchema(statement));
}

export function createdBy(statement: Statement): ObjectName | undefined {
  switch (statement.kind) {
    case "createTable":
    case "createView":
    case "createDomain":
    case "createType":
    case "createSequence":
    case "createIndex":
    case "createSynonym":
    case "routine":
    case "trigger":
      return statement.name;
    default:
      return;
  }
}

/** Puts the schema before the name of what the statement creates, and of what the schema is known to hold. */
export function inSchema(
  statement: Statement,
  qualifier: Name,
  catalog: Catalog,
  among: readonly Statement[] = [statement],
): Statement {
  const created = among.flatMap((each) => createdBy(each) ?? []);
  const commonTables = new Set(findAll(statement, "commonTable").map(({ name }) => name.name.key));
  return transform(statement, (node) => {
    if (node.kind !== "objectName" || node.qualifier || commonTables.has(node.name.key)) return node;
    const isCreated = created.some(({ space, name }) => node.space === space && node.name.key === name.key);
    const isThere = isCreated || namespaceFor(node, catalog)?.get(`${qualifier.key}.${node.name.key}`);
    return isThere ? { ...node, qualifier: { ...qualifier, at: undefined } } : node;
  });
}

export function inCurrentSchema(statement: Statement, catalog: Catalog): Statement {
  const schema = catalog.section(SESSION).previous("schema");
  return schema && statement.kind !== "createSchema" ? inSchema(statement, schema, catalog) : statement;
}
