import type { Name, ObjectName } from "./base.js";
import type { Typed } from "./declared-type.js";

/** A dotted name as parsed. Analysis turns it into one of the nodes below, or leaves it if it finds nothing. */
export interface Reference extends Typed {
  readonly kind: "reference";
  readonly parts: readonly Name[];
  readonly colon?: boolean;
}

/** Where a column comes from. It is a note on the node, not a child. */
export interface ColumnOrigin {
  /** The alias or table name under which the statement knows its rows; none for an unnamed derived table. */
  readonly range?: Name | ObjectName;
  /** The catalog's key of the table or view, where it is read directly from one. */
  readonly table?: string;
  /** How many queries out it was found: above 0 it is an outer reference. */
  readonly depth: number;
  readonly notNull?: boolean;
}

export interface Column extends Typed {
  readonly kind: "column";
  /** An alias is a `Name`; a table's own name is an `ObjectName`, so that it is renamed with the table. */
  readonly qualifier?: Name | ObjectName;
  readonly name: Name;
  readonly origin?: ColumnOrigin;
}

/** A routine's parameter or local variable. */
export interface Variable extends Typed {
  readonly kind: "variable";
  readonly name: Name;
}

/** A field of a row variable, of a FOR loop's row, or of a Firebird cursor. */
export interface RecordField extends Typed {
  readonly kind: "recordField";
  readonly of: "variable" | "loop" | "cursor";
  /** None for a column of a FOR loop that has no name. */
  readonly record?: Name;
  readonly name: Name;
}

/** A column of a trigger's old or new row. */
export interface TransitionColumn extends Typed {
  readonly kind: "transition";
  readonly row: "old" | "new";
  /** The name from REFERENCING; none means OLD or NEW. */
  readonly alias?: Name;
  readonly name: Name;
}

/** `?`, or a host variable outside any routine. */
export interface Parameter extends Typed {
  readonly kind: "parameter";
  readonly name?: Name;
}

/** VALUE in a domain's CHECK. */
export interface DomainValue extends Typed {
  readonly kind: "domainValue";
}

export type ContextWord =
  | "CURRENT_DATE"
  | "CURRENT_TIME"
  | "CURRENT_TIMESTAMP"
  | "LOCALTIME"
  | "LOCALTIMESTAMP"
  | "USER"
  | "CURRENT_USER"
  | "SESSION_USER"
  | "SYSTEM_USER"
  | "CURRENT_ROLE"
  | "CURRENT_PATH"
  | "CURRENT_CONNECTION"
  | "CURRENT_TRANSACTION"
  | "ROW_COUNT"
  | "SQLCODE"
  | "GDSCODE"
  | "SQLSTATE"
  | "INSERTING"
  | "UPDATING"
  | "DELETING"
  | "RESETTING";

/** A value that the engine supplies under a keyword. */
export interface ContextValue extends Typed {
  readonly kind: "context";
  readonly word: ContextWord;
  readonly precision?: number;
}

export type Named =
  Reference | Column | Variable | RecordField | TransitionColumn | Parameter | DomainValue | ContextValue;
