import type {
  Builtin,
  DataType,
  Expression,
  Name,
  NodeOf,
  ObjectName,
  OutputColumn,
  Reference,
} from "../ast/index.js";
import type { Report } from "../diagnostics/findings.js";
import type { Dialect } from "../dialects/index.js";
import type { Catalog } from "./catalog/index.js";

/** Rows that a statement can name: a table, a derived table, a routine's result. */
export interface Range {
  readonly name?: Name | ObjectName;
  /** The catalog's key, where the rows are a table's or a view's. */
  readonly table?: string;
  /** Undefined where they are not known. */
  readonly columns?: readonly OutputColumn[];
  /** Keys of columns that need a qualifier, because a join merged them into another. */
  readonly merged?: ReadonlySet<string>;
}

/** The ranges of one query, inside those of the queries around it. */
export interface Level {
  readonly ranges: readonly Range[];
  readonly outer?: Level;
}

/** A table that is not in the catalog: one from WITH, or a trigger's transition table. */
export interface LocalTable {
  readonly is: "commonTable" | "transition";
  readonly columns?: readonly OutputColumn[];
}

/** Everything that gives names their meaning at one place. An inner scope is a copy with more in it. */
export interface Scope {
  readonly dialect: Dialect;
  readonly catalog: Catalog;
  readonly report: Report;
  /** The clock for two-digit years. */
  readonly now: Date;
  readonly level?: Level;
  readonly localTables?: ReadonlyMap<string, LocalTable>;
  /** Inside a routine: finds a variable, a record's field, or a column of the old or new row. */
  readonly variable?: (reference: Reference) => Expression | undefined;
  /** Inside a routine: the key under which the catalog has a routine of the same package or body. */
  readonly routineKey?: (name: ObjectName) => string | undefined;
  /** Inside a domain's CHECK. */
  readonly domainValue?: DataType;
}

/** For each kind of expression: given one whose children are analysed, gives it its type and its meaning. */
export type Typers = {
  readonly [K in Expression["kind"]]?: (node: NodeOf<K>, scope: Scope) => Expression;
};

export interface Signature {
  readonly arity: readonly [least: number, most: number];
  /** Converts the arguments, which are analysed, and gives the call its type. */
  readonly type: (call: Builtin, scope: Scope) => Expression;
}

/** By a built-in function's meaning. */
export type Signatures = Readonly<Record<string, Signature>>;
