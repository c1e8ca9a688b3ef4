import { mapChildren, type Node } from "../ast/index.js";
import { ParseFailure } from "./failure.js";

/** Later stages recurse, with several frames a level. */
export const DEEPEST_TREE = 800;
const HINT =
  "Split the statement. Each operator of a chain such as a + b + c is a level, unless parentheses group it.";

export function tooDeep(at: number): ParseFailure {
  return new ParseFailure("the statement is nested too deeply", at, "too-complex", HINT);
}

export function checkDepth(root: Node, tokenCount: number): void {
  // No token adds more than two levels.
  if (tokenCount * 2 < DEEPEST_TREE) return;
  let depth = 0;
  const descend = (node: Node): Node => {
    if (++depth > DEEPEST_TREE) throw tooDeep(node.at ?? 0);
    mapChildren(node, descend);
    depth--;
    return node;
  };
  descend(root);
}
