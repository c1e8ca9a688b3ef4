import type { Typed } from "./declared-type.js";
import type { Expression } from "./expression.js";
import type { Query } from "./query.js";

/** Firebird's other spellings (`!=`, `^=`, `!>` and the rest) are read as these. */
export type ComparisonOperator = "=" | "<>" | "<" | "<=" | ">" | ">=";

/** A whole chain is one node, so that its length costs no depth. */
export interface Logical extends Typed {
  readonly kind: "logical";
  readonly operator: "AND" | "OR";
  readonly operands: readonly Expression[];
}

export interface Not extends Typed {
  readonly kind: "not";
  readonly operand: Expression;
}

export interface Comparison extends Typed {
  readonly kind: "comparison";
  readonly operator: ComparisonOperator;
  readonly left: Expression;
  readonly right: Expression;
}

/** SOME is read as ANY. */
export interface Quantified extends Typed {
  readonly kind: "quantified";
  readonly operator: ComparisonOperator;
  readonly quantifier: "ANY" | "ALL";
  readonly left: Expression;
  readonly query: Query;
}

interface Negatable extends Typed {
  readonly negated?: boolean;
}

export interface IsDistinct extends Negatable {
  readonly kind: "isDistinct";
  readonly left: Expression;
  readonly right: Expression;
}

export interface IsTest extends Negatable {
  readonly kind: "is";
  readonly operand: Expression;
  readonly test: "NULL" | "TRUE" | "FALSE" | "UNKNOWN";
}

export interface Between extends Negatable {
  readonly kind: "between";
  readonly operand: Expression;
  readonly low: Expression;
  readonly high: Expression;
  readonly symmetric?: boolean;
}

export interface InList extends Negatable {
  readonly kind: "inList";
  readonly operand: Expression;
  readonly items: readonly Expression[];
}

export interface InQuery extends Negatable {
  readonly kind: "inQuery";
  readonly operand: Expression;
  readonly query: Query;
}

export interface PatternMatch extends Negatable {
  readonly kind: "pattern";
  readonly operator: "LIKE" | "SIMILAR TO" | "STARTING WITH" | "CONTAINING";
  readonly operand: Expression;
  readonly pattern: Expression;
  readonly escape?: Expression;
}

export interface QueryTest extends Typed {
  readonly kind: "queryTest";
  readonly test: "EXISTS" | "SINGULAR" | "UNIQUE";
  readonly query: Query;
}

export interface Match extends Typed {
  readonly kind: "match";
  readonly operand: Expression;
  readonly unique?: boolean;
  readonly mode?: "SIMPLE" | "PARTIAL" | "FULL";
  readonly query: Query;
}

export interface Overlaps extends Typed {
  readonly kind: "overlaps";
  readonly left: Expression;
  readonly right: Expression;
}

export type Predicate =
  | Logical
  | Not
  | Comparison
  | Quantified
  | IsDistinct
  | IsTest
  | Between
  | InList
  | InQuery
  | PatternMatch
  | QueryTest
  | Match
  | Overlaps;
