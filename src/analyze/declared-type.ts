import {
  type ColumnType,
  type DataType,
  type DeclaredType,
  type ObjectName,
  type TableRowType,
  typeOf,
  UNKNOWN,
} from "../ast/index.js";
import { readType } from "../dialects/types.js";
import type { Scope } from "./scope.js";

/** Gives a declared type, and those inside it, their meaning. */
export function analyzeType(declared: DeclaredType, scope: Scope): DeclaredType {
  if (declared.type) return declared;
  switch (declared.kind) {
    case "impliedType":
      return declared;
    case "builtinType": {
      // Before Firebird 3 had the type, many schemas had a domain of that name.
      const domain = declared.word === "BOOLEAN" ? scope.catalog.domains.get("BOOLEAN") : undefined;
      if (domain && !domain.name.name.quoted)
        return { kind: "namedType", name: domain.name, type: domain.type, at: declared.at };
      const type = readType(declared, scope.dialect);
      if ("invalid" in type) scope.report("invalid-statement", type.invalid, declared);
      return { ...declared, type: "invalid" in type ? UNKNOWN : type };
    }
    case "namedType":
      return { ...declared, type: namedType(declared.name, scope) };
    case "columnType":
      return { ...declared, type: columnType(declared, scope) };
    case "arrayType": {
      const element = analyzeType(declared.element, scope);
      return {
        ...declared,
        element,
        type: { family: "array", element: typeOf(element), dimensions: declared.dimensions },
      };
    }
    case "rowType": {
      const fields = declared.fields.map((field) => ({
        ...field,
        declared: analyzeType(field.declared, scope),
      }));
      const types = fields.map((field) => ({ key: field.name.key, type: typeOf(field.declared) }));
      return { ...declared, fields, type: { family: "row", fields: types } };
    }
    case "tableRowType":
      return { ...declared, type: tableRowType(declared, scope) };
  }
}

const UUID: DataType = { family: "binary", form: "fixed", length: 16 };

function namedType(name: ObjectName, { dialect, catalog }: Scope): DataType {
  const isUuid =
    name.qualifier && name.qualifier.key === dialect.schema.builtinSchema && name.name.key === "UUID";
  return isUuid ? UUID : (catalog.domains.get(name)?.type ?? UNKNOWN);
}

function columnType({ table, column }: ColumnType, scope: Scope): DataType {
  return (
    scope.catalog.tables.get(table)?.columns?.find(({ name }) => name.key === column.key)?.type ?? UNKNOWN
  );
}

function tableRowType({ table, columns }: TableRowType, scope: Scope): DataType {
  const known = scope.catalog.tables.get(table)?.columns;
  const names = columns ?? known?.map(({ name }) => name);
  if (!names) return UNKNOWN;
  const fields = names.map(({ key }) => ({
    key,
    type: known?.find(({ name }) => name.key === key)?.type ?? UNKNOWN,
  }));
  return { family: "row", fields };
}
