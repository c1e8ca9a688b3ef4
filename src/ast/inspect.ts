import type { ObjectName } from "./base.js";
import { type DataType, UNKNOWN } from "./data-type.js";
import type { Typed } from "./declared-type.js";
import type { Expression } from "./expression.js";
import type { Literal } from "./literal.js";
import type { Node } from "./node.js";

export function typeOf(node: Typed): DataType {
  return node.type ?? UNKNOWN;
}

/** One string for a name and its qualifier, to look it up by. */
export function keyOf(object: ObjectName): string {
  return object.qualifier ? `${object.qualifier.key}.${object.name.key}` : object.name.key;
}

const LITERAL_KINDS: ReadonlySet<string> = new Set<Literal["kind"]>([
  "number",
  "string",
  "binaryString",
  "bitString",
  "boolean",
  "null",
  "datetime",
  "interval",
]);

export function isLiteral(node: Node): node is Literal {
  return LITERAL_KINDS.has(node.kind);
}

/** The expression as it was written, without the conversions that analysis put around it. */
export function withoutImplicitCasts(expression: Expression): Expression {
  while (expression.kind === "cast" && expression.implicit) expression = expression.operand;
  return expression;
}
