import { type Expression, withoutImplicitCasts } from "../../ast/index.js";

/** The value of an integer literal, with its sign. */
export function wholeNumber(expression: Expression): bigint | undefined {
  const written = withoutImplicitCasts(expression);
  if (written.kind === "number") return /^-?\d+$/.test(written.text) ? BigInt(written.text) : undefined;
  const size =
    written.kind === "unary" && written.operator === "-" ? wholeNumber(written.operand) : undefined;
  return size && -size;
}
