import {
  type CreateSynonym,
  type CreateView,
  findAll,
  type Query,
  type Statement,
  transform,
} from "../../ast/index.js";
import type { ColumnEntry } from "../catalog/index.js";
import { analyzeQuery } from "../queries/query.js";
import { dropTriggersOn } from "../routines/index.js";
import type { Scope } from "../scope.js";
import { noteUse } from "./users.js";

export function analyzeView(written: CreateView, scope: Scope): CreateView {
  const query = analyzeQuery(written.recursive ? asRecursiveQuery(written) : written.query, scope);
  const view = { ...written, recursive: undefined, query };
  const { name } = view;
  if (view.mode === "recreate") dropTriggersOn(name, scope.catalog);
  scope.catalog.tables.set(name, {
    name,
    is: "view",
    columns: columnsOf(view),
    view: { ...view, comments: undefined },
  });
  for (const table of findAll(query, "table")) noteUse(scope.catalog, table.name, name);
  return view;
}

/** The standard defines a recursive view as this query. */
function asRecursiveQuery({ name, columns, query }: CreateView): Query {
  const own = { ...name, qualifier: undefined };
  return {
    kind: "query",
    recursive: true,
    with: [{ kind: "commonTable", name: own, columns, query }],
    body: { kind: "select", items: [{ kind: "star" }], from: [{ kind: "table", name: own }] },
  };
}

function columnsOf({ columns, query: { output } }: CreateView): ColumnEntry[] | undefined {
  const entries = output?.flatMap(({ name, type, notNull }, index) => {
    const own = columns?.[index] ?? name;
    return own ? { name: own, type, notNull } : [];
  });
  return entries?.length === output?.length ? entries : undefined;
}

export function analyzeSynonym(synonym: CreateSynonym, { catalog }: Scope): CreateSynonym {
  const table = catalog.tables.get(synonym.for);
  if (table) noteUse(catalog, table.name, synonym.name);
  if (table)
    catalog.tables.set(synonym.name, {
      ...table,
      name: synonym.name,
      view: undefined,
      synonymOf: table.name,
    });
  return synonym;
}

/** A definition that names a table by a synonym is one of the table itself. */
export function withoutSynonyms<T extends Statement>(definition: T, { dialect, catalog }: Scope): T {
  if (!dialect.features.has("object SYNONYM")) return definition;
  return transform(definition, (node) => {
    const table = node.kind === "objectName" && node.space === "table" && catalog.tables.get(node)?.synonymOf;
    return table ? { ...table, at: node.at } : node;
  });
}
