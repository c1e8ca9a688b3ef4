import {
  type ArrayElement,
  type ArrayValue,
  type Expression,
  INTEGER,
  isUntyped,
  NULL_TYPE,
  typeOf,
  UNKNOWN,
} from "../../ast/index.js";
import { commonType, convert } from "../conversion.js";
import type { Scope } from "../scope.js";

export function typeArray(array: ArrayValue, scope: Scope): Expression {
  const element = array.items.length > 0 ? commonType(array.items, scope) : NULL_TYPE;
  const items = array.items.map((item) =>
    isUntyped(element) ? item : convert(item, element, "union", scope),
  );
  return {
    ...array,
    items,
    type: { family: "array", element, dimensions: [{ lower: 1, upper: items.length }] },
  };
}

export function typeElement(element: ArrayElement, scope: Scope): Expression {
  const type = typeOf(element.array);
  if (type.family !== "array") {
    if (!isUntyped(type)) scope.report("type-mismatch", "only an array takes a subscript", element);
    return { ...element, type: UNKNOWN };
  }
  const dimensions = Math.max(1, type.dimensions.length);
  if (element.subscripts.length !== dimensions) {
    const needed = dimensions === 1 ? "one subscript" : `${dimensions} subscripts`;
    scope.report("invalid-statement", `this array takes ${needed}`, element);
  }
  const subscripts = element.subscripts.map((subscript) => {
    const given = typeOf(subscript);
    return given.family === "exact" && given.scale === 0
      ? subscript
      : convert(subscript, INTEGER, "operand", scope);
  });
  return { ...element, subscripts, type: type.element };
}
