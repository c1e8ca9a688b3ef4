import type { Arithmetic } from "./arithmetic.js";
import type { BaseNode } from "./base.js";
import type { Call } from "./call.js";
import type { Cast } from "./cast.js";
import type { DatetimeOperation } from "./datetime-operation.js";
import type { Typed } from "./declared-type.js";
import type { Literal } from "./literal.js";
import type { Predicate } from "./predicate.js";
import type { Query } from "./query.js";
import type { Named } from "./reference.js";
import type { StringOperation } from "./string-operation.js";

export interface When extends BaseNode {
  readonly kind: "when";
  /** A condition, or with the CASE's operand a value. */
  readonly test: Expression;
  readonly result: Expression;
}

export interface Case extends Typed {
  readonly kind: "case";
  readonly operand?: Expression;
  readonly branches: readonly When[];
  readonly otherwise?: Expression;
}

export interface Coalesce extends Typed {
  readonly kind: "coalesce";
  readonly operands: readonly Expression[];
}

export interface NullIf extends Typed {
  readonly kind: "nullIf";
  readonly left: Expression;
  readonly right: Expression;
}

export interface Subquery extends Typed {
  readonly kind: "subquery";
  readonly query: Query;
}

export interface RowValue extends Typed {
  readonly kind: "row";
  readonly items: readonly Expression[];
}

export interface ArrayValue extends Typed {
  readonly kind: "array";
  readonly items: readonly Expression[];
}

export interface ArrayElement extends Typed {
  readonly kind: "element";
  readonly array: Expression;
  readonly subscripts: readonly Expression[];
}

/** DEFAULT in place of a value. */
export interface DefaultValue extends Typed {
  readonly kind: "default";
}

/** Parentheses have no node: the tree holds the grouping, and the printer adds what the target needs. */
export type Expression =
  | Literal
  | Named
  | Arithmetic
  | Cast
  | Predicate
  | StringOperation
  | DatetimeOperation
  | Call
  | Case
  | Coalesce
  | NullIf
  | Subquery
  | RowValue
  | ArrayValue
  | ArrayElement
  | DefaultValue;

export type ExpressionPart = When;
