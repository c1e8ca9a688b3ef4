import { type DataType, type Expression, isLargeObject, type Occasion, typeOf } from "../../ast/index.js";
import { isAnyString } from "../../dialects/string-types.js";
import { convert } from "../conversion.js";
import type { Scope } from "../scope.js";
import { commonStringType, inFamilyOf } from "./types.js";

/** Whether the source turns one string type into another: in a CAST, or else on this occasion. */
export function convertsStrings(
  from: DataType,
  to: DataType,
  occasion: Occasion | undefined,
  scope: Scope,
): boolean {
  if (from.family === to.family) return true;
  if (from.family === "bit" || to.family === "bit") {
    const other = from.family === "bit" ? to : from;
    return other.family === "binary" ? to.family === "bit" : !occasion;
  }
  const { textAndBinary } = scope.dialect.strings;
  return (
    textAndBinary === "implicit" || (textAndBinary === "castToBinary" && !occasion && to.family === "binary")
  );
}

/** The operands of a comparison of strings, all in one family. */
export function comparableStrings(
  operands: readonly Expression[],
  use: "equality" | "order",
  scope: Scope,
): readonly Expression[] {
  const { title, strings } = scope.dialect;
  const large = operands.find((operand) => isLargeObject(typeOf(operand)));
  if (large && use === "order" && strings.largeComparison === "equality")
    scope.report("type-mismatch", `${title} compares large objects only with = and <>`, large);
  const types = operands.map(typeOf).filter(isAnyString);
  const [first] = types;
  const other = types.find((type) => type.family !== first?.family);
  if (!first) return operands;
  const model = other ? commonStringType(first, other, scope) : first;
  if (!model) {
    scope.report(
      "type-mismatch",
      `${title} cannot compare a ${first.family} string with a ${other?.family} string`,
      operands[0],
    );
    return operands;
  }
  return operands.map((operand) => {
    const type = typeOf(operand);
    if (operand.kind === "parameter" && type.family === "unknown")
      return convert(
        operand,
        model.form === "fixed" ? { ...model, form: "varying" } : model,
        "comparison",
        scope,
      );
    return isAnyString(type) && type.family !== model.family
      ? convert(operand, inFamilyOf(model, type, scope), "comparison", scope)
      : operand;
  });
}
