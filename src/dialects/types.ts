import { BOOLEAN, build, type BuiltinType, type DataType, type DeclaredType, varchar } from "../ast/index.js";
import type { Dialect } from "./dialect.js";

export function readType(written: BuiltinType, dialect: Dialect): DataType | { readonly invalid: string } {
  switch (written.word) {
    case "BOOLEAN":
      return BOOLEAN;
    case "SMALLINT":
    case "INTEGER":
    case "BIGINT":
    case "INT128":
    case "NUMERIC":
    case "DECIMAL":
    case "REAL":
    case "FLOAT":
    case "DOUBLE PRECISION":
    case "DECFLOAT":
      return dialect.numbers.readType(written);
    case "DATE":
    case "TIME":
    case "TIMESTAMP":
    case "INTERVAL":
      return dialect.datetimes.readType(written);
    default:
      return dialect.strings.readType(written);
  }
}

/** How the dialect declares something that is to hold values of `type`. */
export function writeType(type: DataType, dialect: Dialect): DeclaredType {
  switch (type.family) {
    case "boolean":
      return { kind: "builtinType", word: "BOOLEAN" };
    case "exact":
    case "float":
    case "decimalFloat":
      return dialect.numbers.writeType(type);
    case "date":
    case "time":
    case "timestamp":
    case "interval":
      return dialect.datetimes.writeType(type);
    case "text":
    case "binary":
    case "bit":
      return dialect.strings.writeType(type);
    case "array":
      return { kind: "arrayType", element: writeType(type.element, dialect), dimensions: type.dimensions };
    case "row":
      return {
        kind: "rowType",
        fields: type.fields.map((field, index) => ({
          kind: "fieldDefinition",
          name: build.name(field.key ?? `field${index + 1}`),
          declared: writeType(field.type, dialect),
        })),
      };
    case "opaque":
      return { kind: "namedType", name: build.objectName("domain", type.name) };
    case "null":
      return dialect.strings.writeType(varchar(1));
    case "unknown":
      throw new Error("a rule asked to declare a type that is not known");
  }
}
