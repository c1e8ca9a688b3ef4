import { type Builtin, type Expression, isString } from "../../ast/index.js";
import { commonType, comparable, convert } from "../conversion.js";
import type { Scope, Signature, Signatures } from "../scope.js";
import { simpleCaseType } from "../strings/index.js";

function typeChoose(call: Builtin, scope: Scope): Expression {
  const type = commonType(call.arguments.slice(1), scope);
  const operands = call.arguments.map((each, index) =>
    index === 0 ? each : convert(each, type, "union", scope),
  );
  return { ...call, arguments: operands, type };
}

/** The arguments are the tested value, pairs of a value and a result, and perhaps a last result. */
function typeDecode(call: Builtin, scope: Scope): Expression {
  const last = call.arguments.length - 1;
  const isResult = (index: number): boolean => index > 0 && (index % 2 === 0 || index === last);
  const results = call.arguments.filter((_, index) => isResult(index));
  const type = simpleCaseType(commonType(results, scope), scope);
  const tests = [
    ...comparable(
      call.arguments.filter((_, index) => !isResult(index)),
      "equality",
      scope,
    ),
  ];
  const operands = call.arguments.map((each, index) =>
    isResult(index) ? convert(each, type, "union", scope) : (tests.shift() ?? each),
  );
  return { ...call, arguments: operands, type };
}

/** The chosen string is not padded to the longest. */
const extreme: Signature = {
  arity: [1, Infinity],
  type(call, scope) {
    const compared = comparable(call.arguments, "order", scope);
    const common = commonType(compared, scope);
    const type =
      isString(common) && common.form === "fixed" ? { ...common, form: "varying" as const } : common;
    return { ...call, arguments: compared.map((each) => convert(each, type, "union", scope)), type };
  },
};

export const choiceSignatures: Signatures = {
  choose: { arity: [3, 3], type: typeChoose },
  decode: { arity: [3, Infinity], type: typeDecode },
  greatest: extreme,
  least: extreme,
  greatestKnown: extreme,
  leastKnown: extreme,
};
