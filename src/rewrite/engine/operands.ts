import { contains, type Expression, isLiteral, type Node, withoutImplicitCasts } from "../../ast/index.js";

/** Meanings of built-in functions that give another value each time. */
const VOLATILE = new Set(["random", "randomInteger", "newUuid"]);

function hasOwnEffect(node: Node): boolean {
  if (node.kind === "builtin") return VOLATILE.has(node.meaning);
  if (node.kind === "functionCall") return !node.name.name.key.startsWith("EQUISQL_");
  return node.kind === "parameter" || node.kind === "nextValue";
}

/** Whether it holds a `?` or something with an effect, which must not be repeated, dropped or reordered. */
export function hasEffect(node: Node): boolean {
  return contains(node, hasOwnEffect);
}

/**
 * Whether a rewrite may write a finished operand more than once. Anything larger than a name or a literal
 * goes to a helper function instead, so that nested rewrites grow linearly.
 */
export function isRepeatable(expression: Expression): boolean {
  const written = withoutImplicitCasts(expression);
  switch (written.kind) {
    case "column":
    case "reference":
    case "variable":
    case "recordField":
    case "transition":
    case "domainValue":
    case "context":
      return true;
    case "unary":
      return isRepeatable(written.operand);
    default:
      return isLiteral(written);
  }
}
