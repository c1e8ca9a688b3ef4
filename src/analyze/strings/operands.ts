import { type Expression, INTEGER, isUntyped, typeOf, withoutImplicitCasts } from "../../ast/index.js";
import type { AnyStringType } from "../../dialects/facts/strings.js";
import { isAnyString } from "../../dialects/string-types.js";
import { convert } from "../conversion.js";
import type { Scope } from "../scope.js";
import { inFamilyOf, textTypeFor } from "./types.js";

/** The type of an operand once it is a string. Where that is not known, it is taken for text. */
export function stringTypeOf(operand: Expression, scope: Scope): AnyStringType {
  const type = typeOf(operand);
  return isAnyString(type) ? type : textTypeFor(type, scope);
}

/** The type that the other operands of a function follow: that of the first one that has any. */
export function modelOf(
  operands: readonly [Expression, ...(Expression | undefined)[]],
  scope: Scope,
): AnyStringType {
  return stringTypeOf(
    operands.find((operand) => operand && !isUntyped(typeOf(operand))) ?? operands[0],
    scope,
  );
}

/** The operand as a string of the model's family. */
export function asString(operand: Expression, model: AnyStringType, scope: Scope): Expression {
  const type = typeOf(operand);
  if (type.family === model.family || (isUntyped(type) && operand.kind !== "parameter")) return operand;
  if (model.family === "binary" && !isAnyString(type) && !isUntyped(type))
    return asString(convert(operand, textTypeFor(type, scope), "operand", scope), model, scope);
  return convert(operand, inFamilyOf(model, type, scope), "operand", scope);
}

/** The operand as a position or a count. */
export function asCount(operand: Expression, scope: Scope): Expression {
  const type = typeOf(operand);
  const isWhole = type.family === "exact" && type.scale === 0;
  return isWhole || (isUntyped(type) && operand.kind !== "parameter")
    ? operand
    : convert(operand, INTEGER, "operand", scope);
}

/** The value of a count that is written as a plain number. */
export function writtenCount(count: Expression | undefined): number | undefined {
  const written = count && withoutImplicitCasts(count);
  return written?.kind === "number" && /^\d+$/.test(written.text) ? Number(written.text) : undefined;
}
