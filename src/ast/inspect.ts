import type { Name, ObjectName } from "./base.js";
import { type DataType, UNKNOWN } from "./data-type.js";
import type { Typed } from "./declared-type.js";
import type { Expression } from "./expression.js";
import type { Literal } from "./literal.js";
import type { Node } from "./node.js";
import type { Select, SelectItem } from "./query.js";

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

/** The last part of a table's name, or the alias itself. */
export function ownName(name: Name | ObjectName): Name {
  return name.kind === "name" ? name : name.name;
}

/** The name that a value gives its result column when it has no alias. */
export function impliedName(value: Expression): Name | undefined {
  const written = withoutImplicitCasts(value);
  switch (written.kind) {
    case "column":
    case "transition":
    case "recordField":
      return written.name;
    case "reference":
      return written.colon ? undefined : written.parts.at(-1);
    default:
      return;
  }
}

/** A SELECT's items with each `*` written out; undefined if the columns of one are not known. */
export function expandedItems(select: Pick<Select, "items">): readonly SelectItem[] | undefined {
  const items: SelectItem[] = [];
  for (const item of select.items) {
    if (item.kind === "selectItem") items.push(item);
    else if (!item.expansion) return;
    else for (const value of item.expansion) items.push({ kind: "selectItem", value });
  }
  return items;
}
