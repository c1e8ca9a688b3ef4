import {
  build,
  type Expression,
  isLargeObject,
  isString,
  type Node,
  type Select,
  type SetOperation,
  type SortKey,
  type Typed,
  typeOf,
  withoutImplicitCasts,
} from "../../ast/index.js";
import { stringSignatures } from "../../analyze/strings/index.js";
import { promised } from "../../dialects/index.js";
import { type Context, earlyRule, type Rule, rule } from "../engine/index.js";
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

/** The clause in which the node groups or sorts, and the types that it does that with. */
function groupedBy(
  node: Select | SetOperation | SortKey,
  { ancestors }: Context,
): [clause: string, values: readonly Typed[]] {
  switch (node.kind) {
    case "select":
      return node.distinct ? ["DISTINCT", node.output ?? []] : ["GROUP BY", node.groupBy ?? []];
    case "setOperation":
      return [node.operator, node.operator === "UNION" && node.all ? [] : (node.output ?? [])];
    case "sortKey": {
      const holder = ancestors.at(-1);
      const column = holder?.kind === "query" ? holder.output?.[node.item ?? -1] : undefined;
      return ["ORDER BY", [column ?? node.value]];
    }
  }
}

const refusedBySource = earlyRule(["select", "setOperation", "sortKey"], (node, context) => {
  const { title, strings } = context.source;
  if (strings.largeGrouping !== "refused") return;
  const [clause, values] = groupedBy(node, context);
  if (values.some((value) => isLargeObject(typeOf(value))))
    context.report("type-mismatch", `${title} does not allow ${clause} on a large object`);
});

const comparedBySource = earlyRule(["comparison", "inList", "between", "isDistinct"], (node, context) => {
  const { title, strings } = context.source;
  if (promised(strings, "largeComparison")) return;
  const operands = "left" in node ? [node.left, node.right] : [node.operand];
  if (operands.some((operand) => isLargeObject(typeOf(operand))))
    context.report(
      "large-object-unconfirmed",
      `the manual of ${title} knows no comparison of large objects, so they are compared as strings`,
    );
});

export const largeObjectRules: readonly Rule[] = [refusedBySource, comparedBySource, unconfirmed];
