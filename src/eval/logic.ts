import { type Expression, type IsTest, type Logical, typeOf } from "../ast/index.js";
import { compare, fieldsOf, type Operand, order } from "./compare.js";
import type { Evaluation, Evaluators } from "./evaluation.js";
import type { Value } from "./value.js";

type Truth = boolean | null;

function operand(expression: Expression, evaluation: Evaluation): Operand {
  return { value: evaluation.value(expression), type: typeOf(expression) };
}

export function negatedIf(negated: boolean | undefined, truth: Truth): Truth {
  return truth === null || !negated ? truth : !truth;
}

function combine<T>(operator: Logical["operator"], items: readonly T[], test: (item: T) => Value): Truth {
  const settling = operator === "OR";
  let result: Truth = !settling;
  for (const item of items) {
    const truth = test(item);
    if (truth === settling) return settling;
    if (truth === null) result = null;
  }
  return result;
}

function isTest(node: IsTest, evaluation: Evaluation): boolean {
  const expected = node.test === "TRUE" ? true : node.test === "FALSE" ? false : null;
  const tested = operand(node.operand, evaluation);
  const fields = tested.type.family === "row" ? fieldsOf(tested) : [tested];
  return fields.every(({ value }) => (value === expected) !== !!node.negated);
}

export const logicEvaluators = {
  null: () => null,
  boolean: (node) => node.value,
  logical: (node, evaluation) => combine(node.operator, node.operands, (each) => evaluation.value(each)),
  not: (node, evaluation) => negatedIf(true, evaluation.value(node.operand) as Truth),
  is: isTest,
  comparison: (node, evaluation) =>
    compare(operand(node.left, evaluation), node.operator, operand(node.right, evaluation), evaluation),
  isDistinct(node, evaluation) {
    const others = fieldsOf(operand(node.right, evaluation));
    const differs = fieldsOf(operand(node.left, evaluation)).some((field, index) => {
      const other = others[index] ?? { ...field, value: null };
      return (order(field, other, evaluation) ?? Number(field.value !== other.value)) !== 0;
    });
    return differs !== !!node.negated;
  },
  between(node, evaluation) {
    const [tested, low, high] = [
      operand(node.operand, evaluation),
      operand(node.low, evaluation),
      operand(node.high, evaluation),
    ];
    const ranges: [Operand, Operand][] = node.symmetric
      ? [
          [low, high],
          [high, low],
        ]
      : [[low, high]];
    const within = ([from, to]: [Operand, Operand]): Truth =>
      combine(
        "AND",
        [compare(tested, ">=", from, evaluation), compare(tested, "<=", to, evaluation)],
        (truth) => truth,
      );
    return negatedIf(node.negated, combine("OR", ranges, within));
  },
  inList(node, evaluation) {
    const tested = operand(node.operand, evaluation);
    const found = combine("OR", node.items, (item) =>
      compare(tested, "=", operand(item, evaluation), evaluation),
    );
    return negatedIf(node.negated, found);
  },
  case(node, evaluation) {
    const tested = node.operand && operand(node.operand, evaluation);
    const holds = (test: Expression): Value =>
      tested ? compare(tested, "=", operand(test, evaluation), evaluation) : evaluation.value(test);
    const result = node.branches.find((branch) => holds(branch.test) === true)?.result ?? node.otherwise;
    return result ? evaluation.value(result) : null;
  },
  coalesce(node, evaluation) {
    for (const each of node.operands) {
      const value = evaluation.value(each);
      if (value !== null) return value;
    }
    return null;
  },
  nullIf(node, evaluation) {
    const left = operand(node.left, evaluation);
    return compare(left, "=", operand(node.right, evaluation), evaluation) ? null : left.value;
  },
  row: (node, evaluation) => ({ is: "list", items: node.items.map((item) => evaluation.value(item)) }),
  array: (node, evaluation) => ({ is: "list", items: node.items.map((item) => evaluation.value(item)) }),
} satisfies Evaluators;
