import {
  build,
  type DataType,
  type Expression,
  type Name,
  type Node,
  type ObjectName,
  type Statement,
  transform,
} from "../../ast/index.js";
import type { Dialect } from "../../dialects/index.js";
import { parseTemplate } from "../../parse/index.js";

/** An expression, a type, a name, or a number or string for a literal. A list fills a place in a list. */
export type Filler =
  Expression | readonly Expression[] | DataType | Name | ObjectName | number | bigint | string;

/** A tag for SQL with holes. The text is parsed once, and the holes are filled in the tree. */
export type Template<Result> = (text: TemplateStringsArray, ...fillers: Filler[]) => Result;

const parsed = new WeakMap<TemplateStringsArray, Map<Dialect, Node>>();

export function instantiate(
  form: "expression",
  text: TemplateStringsArray,
  fillers: readonly Filler[],
  dialect: Dialect,
): Expression;
export function instantiate(
  form: "statement",
  text: TemplateStringsArray,
  fillers: readonly Filler[],
  dialect: Dialect,
): Statement;
export function instantiate(
  form: "expression" | "statement",
  text: TemplateStringsArray,
  fillers: readonly Filler[],
  dialect: Dialect,
): Node {
  const byDialect = parsed.get(text) ?? new Map<Dialect, Node>();
  let tree = byDialect.get(dialect);
  if (!tree) {
    tree = parseTemplate(
      text.reduce((sql, part, index) => `${sql} "$${index - 1}" ${part}`),
      form as "expression",
      dialect,
    );
    parsed.set(text, byDialect.set(dialect, tree));
  }
  return transform(tree, (node) => fill(node, fillers) ?? node);
}

/** A hole is a quoted name, so it parses as a reference, a domain, an object's name or a plain name. */
function fill(node: Node, fillers: readonly Filler[]): Node | readonly Node[] | undefined {
  const fillerFor = (name: Name | undefined): Filler | undefined =>
    name?.quoted && name.text.startsWith("$") ? fillers[Number(name.text.slice(1))] : undefined;
  switch (node.kind) {
    case "name":
      return ofKind(fillerFor(node), "name");
    case "objectName":
      return ofKind(fillerFor(node.name), "objectName");
    case "namedType": {
      const filler = fillerFor(node.name.name);
      return typeof filler === "object" && "family" in filler ? build.impliedType(filler) : undefined;
    }
    case "reference": {
      const filler = fillerFor(node.parts[0]);
      if (typeof filler === "string") return build.string(filler);
      if (typeof filler === "object") return "family" in filler ? undefined : filler;
      return filler === undefined ? undefined : build.integer(filler);
    }
    default:
      return;
  }
}

function ofKind(filler: Filler | undefined, kind: "name" | "objectName"): Node | undefined {
  return typeof filler === "object" && "kind" in filler && filler.kind === kind ? filler : undefined;
}
