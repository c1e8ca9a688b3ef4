// Row variables and the fields of cursors become plain variables.
import {
  build,
  type DataType,
  type DeclareVariable,
  findAll,
  type Name,
  type Node,
  transform,
  typeOf,
  type Variable,
} from "../../../ast/index.js";
import { writes } from "../../../dialects/facts/features.js";
import { affixed, earlyPass, freshVariable } from "../definition.js";
import { declaration, ifThen, ROW_COUNT, storeAll } from "../statements.js";

export function fieldName(record: Name, field: string): Name {
  return affixed("", record, `_${field.toLowerCase()}`);
}

function fieldsOf({ declared }: DeclareVariable): { key: string; type: DataType }[] {
  const type = typeOf(declared);
  return type.family === "row"
    ? type.fields.map(({ key, type }, index) => ({ key: key ?? String(index + 1), type }))
    : [];
}

export const flattenRowVariables = earlyPass((body, definition, context) => {
  if (context.target.routines.rowVariables) return;
  const rows = new Map<string, Map<string, Variable>>();
  for (const row of findAll(body, "declareVariable")) {
    const fields = fieldsOf(row).map(
      ({ key, type }) => [key, freshVariable(fieldName(row.name, key), type, context, definition)] as const,
    );
    if (fields.length > 0) rows.set(row.name.key, new Map(fields));
  }
  if (rows.size === 0) return;
  const variablesOf = (name: Name): Variable[] => [...(rows.get(name.key)?.values() ?? [])];

  return transform(body, (node): Node | readonly Node[] => {
    if (node.kind === "recordField" && node.of === "variable")
      return (node.record && rows.get(node.record.key)?.get(node.name.key)) ?? node;
    if (node.kind === "variable" && rows.has(node.name.key))
      return { kind: "row", items: variablesOf(node.name), type: node.type };
    if (node.kind === "declareVariable" && rows.has(node.name.key)) {
      const initial = node.default?.kind === "row" ? node.default.items : [];
      return variablesOf(node.name).map((field, index) => ({
        ...declaration(field, initial[index]),
        comments: index === 0 ? node.comments : undefined,
      }));
    }
    if ("into" in node && node.into?.some(({ kind }) => kind === "row"))
      return {
        ...node,
        into: node.into.flatMap((target) => (target.kind === "row" ? target.items : target)),
      };
    return node;
  });
});

/** Where FETCH needs INTO, a cursor whose fields are read gets a variable for each column. */
export const fetchIntoFields = earlyPass((body, definition, context) => {
  if (writes(context.target.features, "fetchWithoutInto") || !context.source.features.has("fetchWithoutInto"))
    return;
  let result = body;
  for (const cursor of findAll(body, "declareCursor")) {
    const isFetch = (node: Node): boolean =>
      node.kind === "cursorStatement" && node.action === "FETCH" && node.cursor.key === cursor.name.key;
    const isField = (node: Node): boolean =>
      node.kind === "recordField" && node.record?.key === cursor.name.key;
    const columns = cursor.source.kind === "query" ? cursor.source.output : undefined;
    const isBare = findAll(body, "cursorStatement").some((line) => isFetch(line) && !line.into);
    if (!columns || !(isBare || findAll(body, "recordField").some(isField))) continue;

    const fields = columns.map(({ name, type }, index) =>
      freshVariable(fieldName(cursor.name, name?.text ?? String(index + 1)), type, context, definition),
    );
    result = transform(result, (node): Node | readonly Node[] => {
      if (node.kind === "recordField" && isField(node))
        return fields[columns.findIndex(({ name }) => name?.key === node.name.key)] ?? node;
      if (node.kind !== "cursorStatement" || !isFetch(node)) return node;
      const fetch = { ...node, into: fields };
      if (!node.into) return fetch;
      const found = build.compare(ROW_COUNT, ">", build.integer(0));
      return [fetch, ifThen(found, storeAll(node.into, fields, context))];
    });
    result = {
      ...result,
      declarations: [...fields.map((field) => declaration(field)), ...result.declarations],
    };
  }
  return result;
});
