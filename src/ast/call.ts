import type { BaseNode, Name, ObjectName } from "./base.js";
import type { Typed } from "./declared-type.js";
import type { Expression } from "./expression.js";
import type { SortKey } from "./query.js";

/** Any `name(arguments)` as parsed. After analysis, a function of the user's or one that is not known. */
export interface FunctionCall extends Typed {
  readonly kind: "functionCall";
  readonly name: ObjectName;
  readonly arguments: readonly Expression[];
}

/** A call that analysis found in the source's table of functions. */
export interface Builtin extends Typed {
  readonly kind: "builtin";
  /** What the function does. Two dialects share a meaning only if they agree on every argument. */
  readonly meaning: string;
  /** What to print, in upper case. An operator's symbol prints as that operator. */
  readonly name: string;
  readonly arguments: readonly Expression[];
}

/** A keyword in an argument list, with its value if it has one: `USING SHA256`, `KEY k`. */
export interface KeywordArgument extends Typed {
  readonly kind: "keywordArgument";
  readonly words: readonly string[];
  readonly value?: Expression;
}

export interface FrameBound extends BaseNode {
  readonly kind: "frameBound";
  readonly bound: "UNBOUNDED PRECEDING" | "PRECEDING" | "CURRENT ROW" | "FOLLOWING" | "UNBOUNDED FOLLOWING";
  readonly offset?: Expression;
}

export interface Window extends BaseNode {
  readonly kind: "window";
  /** The named window that it refines, or that it is if it has nothing else. */
  readonly base?: Name;
  readonly partitionBy?: readonly Expression[];
  readonly orderBy?: readonly SortKey[];
  readonly frameUnit?: "ROWS" | "RANGE";
  readonly frameStart?: FrameBound;
  readonly frameEnd?: FrameBound;
}

/** A set function, or any function with OVER. */
export interface Aggregate extends Typed {
  readonly kind: "aggregate";
  /** In upper case: COUNT, SUM, LIST, EVERY, GROUPING, ROW_NUMBER. */
  readonly name: string;
  /** Empty for COUNT(*). */
  readonly arguments: readonly Expression[];
  readonly distinct?: boolean;
  /** WITHIN GROUP (ORDER BY ...). */
  readonly orderBy?: readonly SortKey[];
  readonly filter?: Expression;
  /** NTH_VALUE's FROM LAST. */
  readonly fromLast?: boolean;
  readonly over?: Window;
}

/** NEXT VALUE FOR; with a step, GEN_ID. */
export interface NextValue extends Typed {
  readonly kind: "nextValue";
  readonly sequence: ObjectName;
  readonly step?: Expression;
}

/** Mimer's CURRENT VALUE FOR, which is per connection. */
export interface CurrentValue extends Typed {
  readonly kind: "currentValue";
  readonly sequence: ObjectName;
}

export type Call = FunctionCall | Builtin | KeywordArgument | Aggregate | NextValue | CurrentValue;
