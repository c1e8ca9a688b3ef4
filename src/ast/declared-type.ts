import type { BaseNode, Name, ObjectName } from "./base.js";
import type { Bounds, DataType, IntervalField } from "./data-type.js";

export interface Typed extends BaseNode {
  /** What it means under the source's rules. Analysis sets it; read it with `typeOf`. */
  readonly type?: DataType;
}

/** One word a type: INT is read as INTEGER, CHARACTER VARYING as VARCHAR, and so on. */
export type TypeWord =
  | "SMALLINT"
  | "INTEGER"
  | "BIGINT"
  | "INT128"
  | "NUMERIC"
  | "DECIMAL"
  | "REAL"
  | "FLOAT"
  | "DOUBLE PRECISION"
  | "DECFLOAT"
  | "BOOLEAN"
  | "CHAR"
  | "VARCHAR"
  | "CLOB"
  | "NCHAR"
  | "NVARCHAR"
  | "NCLOB"
  | "CSTRING"
  | "TEXT"
  | "BINARY"
  | "VARBINARY"
  | "BLOB"
  | "BYTEA"
  | "BIT"
  | "BIT VARYING"
  | "DATE"
  | "TIME"
  | "TIMESTAMP"
  | "INTERVAL";

export interface IntervalQualifier {
  readonly start: IntervalField;
  /** Equal to `start` for one field. */
  readonly end: IntervalField;
  readonly leading?: number;
  readonly fraction?: number;
}

/** A built-in type, with only what was written. */
export interface BuiltinType extends Typed {
  readonly kind: "builtinType";
  readonly word: TypeWord;
  /** The first number in parentheses: a length or a precision. */
  readonly size?: number;
  readonly multiplier?: "K" | "M" | "G";
  readonly scale?: number;
  readonly zoned?: boolean;
  /** In upper case. */
  readonly characterSet?: string;
  /** TEXT is read as 1 and BINARY as 0; other names stay, in upper case. */
  readonly subType?: number | string;
  readonly segmentSize?: number;
  readonly qualifier?: IntervalQualifier;
}

/** A domain or a user-defined type. */
export interface NamedType extends Typed {
  readonly kind: "namedType";
  readonly name: ObjectName;
  /** TYPE OF: the domain's type without its constraints. */
  readonly typeOnly?: boolean;
}

/** TYPE OF COLUMN. */
export interface ColumnType extends Typed {
  readonly kind: "columnType";
  readonly table: ObjectName;
  readonly column: Name;
}

export interface DeclaredArray extends Typed {
  readonly kind: "arrayType";
  readonly element: DeclaredType;
  /** Empty for ARRAY with no size. */
  readonly dimensions: readonly Bounds[];
}

export interface FieldDefinition extends BaseNode {
  readonly kind: "fieldDefinition";
  readonly name: Name;
  readonly declared: DeclaredType;
}

export interface DeclaredRow extends Typed {
  readonly kind: "rowType";
  readonly fields: readonly FieldDefinition[];
}

/** Mimer's ROW AS (table(columns)). */
export interface TableRowType extends Typed {
  readonly kind: "tableRowType";
  readonly table: ObjectName;
  readonly columns?: readonly Name[];
}

/** A type that nobody wrote. The printer asks the target how to spell it. */
export interface ImpliedType extends Typed {
  readonly kind: "impliedType";
  readonly type: DataType;
}

export type DeclaredType =
  BuiltinType | NamedType | ColumnType | DeclaredArray | DeclaredRow | TableRowType | ImpliedType;
