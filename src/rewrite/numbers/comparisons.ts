import { type Expression, typeOf } from "../../ast/index.js";
import { rule } from "../engine/index.js";

/** Analysis has cast the exact side to a float wherever that gives the source's answer. This is for the rest. */
export const floatComparison = rule(
  ["comparison", "isDistinct", "between", "inList"],
  (node, { source, target, report }) => {
    if (source.numbers.floatComparison !== "asExact" || target.numbers.floatComparison === "asExact") return;
    const operands: readonly Expression[] =
      node.kind === "between"
        ? [node.operand, node.low, node.high]
        : node.kind === "inList"
          ? [node.operand, ...node.items]
          : [node.left, node.right];
    const has = (family: string): boolean => operands.some((operand) => typeOf(operand).family === family);
    if (has("float") && has("exact"))
      report(
        "float-comparison",
        `${target.title} takes a float for equal to an exact number that differs from it only beyond the float's digits`,
      );
  },
);
