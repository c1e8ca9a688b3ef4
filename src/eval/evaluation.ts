import type { Builtin, Expression, NodeOf, ObjectName, Routine } from "../ast/index.js";
import type { Dialect } from "../dialects/index.js";
import type { Value } from "./value.js";

/** What an expression is evaluated in. */
export interface Environment {
  readonly dialect: Dialect;
  /** The clock for two-digit years. */
  readonly now: Date;
  /** Whether `now` also gives CURRENT_DATE and the like. Without it they are not evaluable. */
  readonly clockRuns?: boolean;
  /** The value of a column, variable or parameter; undefined if it has none here. */
  readonly lookup?: (node: Expression) => Value | undefined;
  /** The analysed definition of a function of the user's. */
  readonly routine?: (name: ObjectName) => Routine | undefined;
  /** The analysed conditions that a domain puts on VALUE. */
  readonly domainChecks?: (name: ObjectName) => readonly Expression[] | undefined;
}

export interface Evaluation extends Environment {
  /** Evaluates an analysed expression. Throws `SqlFailure` or `NotEvaluable`. */
  value(expression: Expression): Value;
  /** The same evaluation, in which names have other values. */
  withLookup(lookup: Environment["lookup"]): Evaluation;
}

export type Evaluators = {
  readonly [K in Expression["kind"]]?: (node: NodeOf<K>, evaluation: Evaluation) => Value;
};

export type Implementation = (values: readonly Value[], call: Builtin, evaluation: Evaluation) => Value;

/** From a built-in function's meaning to what it computes. */
export type Implementations = Readonly<Record<string, Implementation>>;

/** NULL in, NULL out. */
export function strict(implementation: Implementation): Implementation {
  return (values, call, evaluation) =>
    values.includes(null) ? null : implementation(values, call, evaluation);
}
