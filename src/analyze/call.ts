import { type BaseNode, type Builtin, type Expression, type FunctionCall, UNKNOWN } from "../ast/index.js";
import { builtinsOf } from "../dialects/function-names.js";
import { sourceDialect } from "../dialects/index.js";
import { datetimeSignatures } from "./datetimes/index.js";
import { generalSignatures } from "./functions/index.js";
import { numberSignatures } from "./numbers/index.js";
import { typeUserCall } from "./routines/index.js";
import type { Scope, Signature } from "./scope.js";
import { stringSignatures } from "./strings/index.js";

function signatureOf(meaning: string): Signature | undefined {
  return (
    numberSignatures[meaning] ??
    stringSignatures[meaning] ??
    datetimeSignatures[meaning] ??
    generalSignatures[meaning]
  );
}

/** The call of the source's function or operator of this name, if it has one. The arguments are analysed. */
export function builtinCall(
  name: string,
  operands: readonly Expression[],
  place: BaseNode,
  scope: Scope,
): Expression | undefined {
  const meaning = builtinsOf(scope.dialect).get(name);
  if (meaning === undefined) return;
  const call: Builtin = { kind: "builtin", meaning, name, arguments: operands, type: UNKNOWN, at: place.at };
  const signature = signatureOf(meaning);
  if (!signature) return call;
  const [least, most] = signature.arity;
  if (operands.length >= least && operands.length <= most) return signature.type(call, scope);
  const count = least === most ? least : most === Infinity ? `at least ${least}` : `${least} to ${most}`;
  scope.report(
    "invalid-statement",
    `${name} takes ${count} argument${most === 1 ? "" : "s"}, not ${operands.length}`,
    place,
  );
  return call;
}

export function typeCall(call: FunctionCall, scope: Scope): Expression {
  const { qualifier, name } = call.name;
  const key = qualifier ? `${qualifier.key}.${name.key}` : name.key;
  if (scope.routineKey?.(call.name) ?? scope.catalog.functions.get(call.name))
    return typeUserCall(call, scope);
  return builtinCall(key, call.arguments, call, scope) ?? unknownCall(call, key, scope);
}

function unknownCall(call: FunctionCall, key: string, scope: Scope): Expression {
  const owners = (["firebird", "mimer", "sql99"] as const)
    .map((name) => sourceDialect(name))
    .filter((other) => builtinsOf(other).has(key));
  // Inside a routine it may be one of the user's that a later statement or another script defines.
  if (owners.length > 0 && !call.name.name.quoted && !scope.variable) {
    const titles = owners.map((owner) => owner.title).join(" or ");
    const hint = "Check --from. If the function is your own, give its definition with --schema.";
    scope.report("wrong-dialect", `${key} is ${titles}, not ${scope.dialect.title}`, call, hint);
  }
  return typeUserCall(call, scope);
}
