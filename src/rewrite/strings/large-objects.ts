import {
  build,
  type Expression,
  isString,
  type Node,
  typeOf,
  withoutImplicitCasts,
} from "../../ast/index.js";
import { stringSignatures } from "../../analyze/strings/index.js";
import { promised } from "../../dialects/index.js";
import { type Context, type Rule, rule } from "../engine/index.js";
import { isLargeOn } from "./operands.js";
import { workingType } from "./string-helper.js";

/** A finished large object as a varying string, for a use that the target allows only those. */
export function asVarying(operand: Expression, use: string, context: Context): Expression {
  const { target } = context;
  const type = typeOf(withoutImplicitCasts(operand));
  if (!isString(type) || !isLargeOn(operand, target)) return operand;
  const working = workingType(type.family, target);
  if (type.length > working.length || !promised(target.strings, "largeOperations")) {
    const message = `${target.title} cannot ${use} large objects, so this one is cast to a string of at most ${working.length}`;
    context.report("string-limit", message, operand);
  }
  return context.finish(build.cast(operand, { ...working, length: Math.min(type.length, working.length) }));
}

function isText(operand: Expression): boolean {
  return typeOf(operand).family === "text";
}

/** The operation's name and its operands, but for those that are sure to be taken as large objects. */
function operationOf(node: Node): [name: string, operands: readonly (Expression | undefined)[]] | undefined {
  switch (node.kind) {
    case "concat":
      return ["||", node.operands];
    case "substring":
      return isText(node.operand) ? undefined : ["SUBSTRING", [node.operand]];
    case "trim":
      return ["TRIM", [node.operand, node.characters]];
    case "position":
      return ["POSITION", [node.operand, node.sought]];
    case "pattern":
      return ["LIKE", isText(node.operand) ? [node.pattern] : [node.operand, node.pattern]];
    case "builtin":
      return node.meaning in stringSignatures ? [node.name, node.arguments] : undefined;
    case "cast":
      return node.implicit ? undefined : ["CAST", [node.operand, node]];
    default:
      return;
  }
}

const unconfirmed = rule(
  ["concat", "substring", "trim", "position", "pattern", "builtin", "cast"],
  (node, context) => {
    const { target } = context;
    if (promised(target.strings, "largeOperations")) return;
    const [name, operands = []] = operationOf(node) ?? [];
    if (operands.some((operand) => operand && isLargeOn(operand, target)))
      context.report(
        "large-object-unconfirmed",
        `the manual of ${target.title} does not confirm ${name} on a large object`,
      );
  },
);

export const largeObjectRules: readonly Rule[] = [unconfirmed];
