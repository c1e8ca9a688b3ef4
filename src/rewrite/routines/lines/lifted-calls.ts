// A call that moves in front of its line must run only where the line would get to it.
import {
  BOOLEAN,
  build,
  contains,
  type Expression,
  type If,
  type Node,
  type Statement,
} from "../../../ast/index.js";
import { writes } from "../../../dialects/facts/features.js";
import { type Context, earlyRule, hasEffect } from "../../engine/index.js";
import { routineNamed } from "../effects.js";
import { formOf } from "../forms.js";
import { ifThen } from "../statements.js";
import type { Lines } from "../structure.js";

/** The lines for a part of an IF's condition, under the operands of AND or OR that can decide before it. */
export function whereReached(line: Statement, isPart: (node: Node) => boolean, lines: Lines): Lines {
  const test = line.kind === "if" ? line.branches[0]?.test : undefined;
  if (test?.kind !== "logical") return lines;
  const earlier = test.operands.slice(
    0,
    test.operands.findIndex((each) => contains(each, isPart)),
  );
  if (earlier.length === 0 || earlier.some(hasEffect)) return lines;
  const undecided: Expression =
    test.operator === "AND"
      ? build.and(...earlier)
      : { kind: "is", operand: build.or(...earlier), test: "TRUE", negated: true, type: BOOLEAN };
  return [ifThen(undecided, lines)];
}

function mustMove(node: Node, context: Context): boolean {
  const routine = node.kind === "routineTable" ? routineNamed(node.name, context) : undefined;
  return (
    !!routine && (!writes(context.target.features, "routineTable") || formOf(routine, context) === "outputs")
  );
}

/** An ELSEIF that needs lines before it becomes an IF of its own. */
export const callInLaterBranch = earlyRule("if", (line, context): If | undefined => {
  if (line.branches.length < 2 || context.target.routines.rowsMayChangeData) return;
  const index = line.branches.findIndex(
    ({ test }, place) => place > 0 && contains(test, (node) => mustMove(node, context)),
  );
  if (index < 0) return;
  const rest: If = {
    kind: "if",
    branches: line.branches.slice(index),
    otherwise: line.otherwise,
    at: line.at,
  };
  return { ...line, branches: line.branches.slice(0, index), otherwise: [rest] };
});
