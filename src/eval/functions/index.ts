import { type Builtin, type Expression, typeOf, UNKNOWN } from "../../ast/index.js";
import { compare, type Operand } from "../compare.js";
import { type Evaluation, type Implementation, type Implementations, strict } from "../evaluation.js";
import type { Value } from "../value.js";
import { codingImplementations } from "./codings.js";

function extreme(operator: "<" | ">"): Implementation {
  return (values, call, evaluation) => {
    let best: Operand = { value: null, type: UNKNOWN };
    values.forEach((value, index) => {
      const next = { value, type: typeOf(call.arguments[index] ?? call) };
      if (best.value === null || compare(next, operator, best, evaluation)) best = next;
    });
    return best.value;
  };
}

/** The CASE that a call of IIF or DECODE stands for. Only the chosen result is evaluated. */
export function asCase(call: Builtin): Expression | undefined {
  if (call.meaning !== "choose" && call.meaning !== "decode") return;
  const operand = call.meaning === "decode" ? call.arguments[0] : undefined;
  const rest = call.arguments.slice(operand ? 1 : 0);
  const branches = rest.flatMap((test, index) => {
    const result = rest[index + 1];
    return index % 2 === 0 && result ? [{ kind: "when", test, result } as const] : [];
  });
  const otherwise = rest.length % 2 === 1 ? rest.at(-1) : undefined;
  return { kind: "case", operand, branches, otherwise, type: call.type };
}

/** The value of a function that does not evaluate all its arguments; undefined for any other. */
export function lazyCall(call: Builtin, evaluation: Evaluation): Value | undefined {
  const chosen = asCase(call);
  return chosen && evaluation.value(chosen);
}

export const generalImplementations: Implementations = {
  ...codingImplementations,
  greatest: strict(extreme(">")),
  least: strict(extreme("<")),
  greatestKnown: extreme(">"),
  leastKnown: extreme("<"),
};
