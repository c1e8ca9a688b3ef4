import type { DataType, Expression, Name, ObjectName } from "../../ast/index.js";

export interface ColumnEntry {
  readonly name: Name;
  readonly type: DataType;
  readonly notNull?: boolean;
  readonly domain?: ObjectName;
  /** Analysed. The column's own, or else its domain's. */
  readonly default?: Expression;
  /** Analysed. */
  readonly computed?: Expression;
  readonly identity?: boolean;
}

/** A table or a view. */
export interface TableEntry {
  readonly name: ObjectName;
  readonly is: "table" | "view";
  /** Undefined for a view over something that the catalog lacks. */
  readonly columns?: readonly ColumnEntry[];
  readonly primaryKey?: readonly Name[];
}

export interface DomainEntry {
  readonly name: ObjectName;
  readonly type: DataType;
  readonly notNull?: boolean;
  readonly default?: Expression;
  /** Analysed conditions on VALUE. */
  readonly checks: readonly Expression[];
}
