// Row variables and the fields of cursors become plain variables.
import {
  type Block,
  BOOLEAN,
  build,
  contains,
  type CursorStatement,
  type DeclareCursor,
  type RecordField,
  type Statement,
  type DataType,
  type DeclareVariable,
  findAll,
  type Name,
  type Node,
  sameType,
  transform,
  typeOf,
  type Variable,
} from "../../../ast/index.js";
import { writes } from "../../../dialects/facts/features.js";
import type { Context } from "../../engine/index.js";
import { affixed, earlyPass, freshVariable } from "../definition.js";
import { declaration, ifThen, ROW_COUNT, set, signal, storeAll, substitute } from "../statements.js";
import { mapLines, ownPart } from "../structure.js";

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

function isOn(cursor: DeclareCursor, action: CursorStatement["action"], line: Statement): boolean {
  return line.kind === "cursorStatement" && line.action === action && line.cursor.key === cursor.name.key;
}

function isFieldOf(cursor: DeclareCursor, node: Node): node is RecordField {
  return node.kind === "recordField" && node.record?.key === cursor.name.key;
}

function readsField(root: Node, cursor: DeclareCursor): boolean {
  return contains(root, (node) => isFieldOf(cursor, node));
}

/** FETCH fills the variables. `hasRow` says whether they may be read, as a field can only while the cursor is on a row. */
function withFieldVariables(
  body: Block,
  cursor: DeclareCursor,
  fields: readonly Variable[],
  hasRow: Variable,
  context: Context,
): Block {
  const tracked = mapLines(body, (line) => {
    if (isOn(cursor, "CLOSE", line)) return [line, set(hasRow, build.boolean(false))];
    if (line.kind === "cursorStatement" && isOn(cursor, "FETCH", line)) {
      const copies = line.into ? [ifThen(hasRow, storeAll(line.into, fields, context))] : [];
      return [
        { ...line, into: fields },
        set(hasRow, build.compare(ROW_COUNT, ">", build.integer(0))),
        ...copies,
      ];
    }
    if (line.kind === "block" || !readsField(ownPart(line), cursor)) return line;
    return [ifThen(build.not(hasRow), [signal("24000", `${cursor.name.text} is on no row`)]), line];
  });
  const columns = cursor.source.kind === "query" ? (cursor.source.output ?? []) : [];
  const plain = substitute(tracked, (node) =>
    isFieldOf(cursor, node)
      ? fields[columns.findIndex(({ name }) => name?.key === node.name.key)]
      : undefined,
  );
  const added = [...fields.map((field) => declaration(field)), declaration(hasRow, build.boolean(false))];
  return { ...plain, declarations: [...added, ...plain.declarations] };
}

/** Whether each has an INTO, and the cursor's query can convert for them all. */
function fillSameTypes(fetches: readonly CursorStatement[]): boolean {
  const types = fetches[0]?.into?.map(typeOf) ?? [];
  return fetches.every(({ into }) =>
    into?.every((target, index) => sameType(typeOf(target), types[index] ?? typeOf(target))),
  );
}

/** Where FETCH needs INTO, a cursor whose fields are read gets a variable for each column. */
export const fetchIntoFields = earlyPass((body, definition, context) => {
  if (writes(context.target.features, "fetchWithoutInto") || !context.source.features.has("fetchWithoutInto"))
    return;
  let result = body;
  for (const cursor of findAll(body, "declareCursor")) {
    const columns = cursor.source.kind === "query" ? cursor.source.output : undefined;
    const fetches = findAll(body, "cursorStatement").filter((line) => isOn(cursor, "FETCH", line));
    if (
      !columns ||
      columns.some(({ type }) => type.family === "unknown") ||
      (fillSameTypes(fetches) && !readsField(body, cursor))
    )
      continue;

    const fields = columns.map(({ name, type }, index) =>
      freshVariable(fieldName(cursor.name, name?.text ?? String(index + 1)), type, context, definition),
    );
    result = withFieldVariables(
      result,
      cursor,
      fields,
      freshVariable(fieldName(cursor.name, "has_row"), BOOLEAN, context, definition),
      context,
    );
  }
  return result;
});
