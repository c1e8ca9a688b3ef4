import {
  type Case,
  type DataType,
  type Expression,
  isUntyped,
  type Subquery,
  typeOf,
  UNKNOWN,
} from "../ast/index.js";
import { commonType, convert } from "./conversion.js";
import { asCondition, compared } from "./predicates.js";
import type { Scope, Typers } from "./scope.js";
import { simpleCaseType } from "./strings/index.js";

/** A value as one of several that share a result. */
export function toCommon(value: Expression, type: DataType, scope: Scope): Expression {
  return isUntyped(type) ? value : convert(value, type, "union", scope);
}

function typeCase(node: Case, scope: Scope): Expression {
  const written = node.branches.map((branch) => branch.test);
  const tests = node.operand ? compared([node.operand, ...written], "equality", scope) : undefined;
  const results = node.branches.map((branch) => branch.result);
  const common = commonType(node.otherwise ? [...results, node.otherwise] : results, scope);
  const type = node.operand ? simpleCaseType(common, scope) : common;
  const branches = node.branches.map((branch, index) => ({
    ...branch,
    test: tests?.[index + 1] ?? asCondition(branch.test, scope),
    result: toCommon(branch.result, type, scope),
  }));
  return {
    ...node,
    operand: tests?.[0],
    branches,
    otherwise: node.otherwise && toCommon(node.otherwise, type, scope),
    type,
  };
}

function subqueryType({ query: { output } }: Subquery): DataType {
  if (!output || output.length === 1) return output?.[0]?.type ?? UNKNOWN;
  return { family: "row", fields: output.map(({ name, type }) => ({ key: name?.key, type })) };
}

export const conditionalTypers: Typers = {
  case: typeCase,
  coalesce(node, scope) {
    const type = commonType(node.operands, scope);
    return { ...node, operands: node.operands.map((operand) => toCommon(operand, type, scope)), type };
  },
  nullIf(node, scope) {
    // The result is the first operand as it was, so only the second may be converted.
    const [, right = node.right] = compared([node.left, node.right], "equality", scope);
    return { ...node, right, type: typeOf(node.left) };
  },
  subquery: (node) => ({ ...node, type: subqueryType(node) }),
};
