import type { Builtin, Expression, Kind, Node, NodeOf } from "../../ast/index.js";
import type { Context } from "./context.js";

/**
 * What a rule gives back: nothing to leave the node, or what replaces it; in a list, several nodes or none.
 *
 * - A replacement of the same kind goes on to the next rule. One of another kind meets all the rules of that kind.
 * - New nodes inside it are rewritten. The node itself may be inside it, and then goes on to the next rule.
 * - A finished expression keeps the source's type, so it must give the source's value at the source's scale.
 * - Comments move to the first replacement by themselves.
 */
export type Replacement = Node | readonly Node[] | undefined;

export interface Rule {
  readonly kinds: readonly Kind[];
  readonly early: boolean;
  readonly apply: (node: Node, context: Context) => Replacement;
}

type Apply<K extends Kind> = (node: NodeOf<K>, context: Context) => Replacement;

/** A rule that sees a node after its children are finished. */
export function rule<K extends Kind>(kinds: K | readonly K[], apply: Apply<K>): Rule {
  return { kinds: typeof kinds === "string" ? [kinds] : kinds, early: false, apply: apply as Rule["apply"] };
}

/** A rule that sees a node before its children are rewritten, while they still have the source's form. */
export function earlyRule<K extends Kind>(kinds: K | readonly K[], apply: Apply<K>): Rule {
  return { ...rule(kinds, apply), early: true };
}

/** What stands in for a built-in function on a target that has none of its meaning. */
export interface Lowering {
  /** For the documentation: what it mostly becomes. */
  readonly how: "rewritten" | "helper";
  /** The arguments are finished. Undefined means that this call has no equal. */
  readonly lower: (call: Builtin, context: Context) => Expression | undefined;
}

/** By a built-in function's meaning. */
export type Lowerings = Readonly<Record<string, Lowering>>;
