// A count that is only tested against zero, right after its line, is what FOUND tells.
import {
  BOOLEAN,
  build,
  type Expression,
  findAll,
  type Name,
  type Node,
  type Statement,
} from "../../ast/index.js";
import { COUNT } from "../routines/body/row-count.js";
import { substitute } from "../routines/statements.js";
import { CHANGES, isOf, type Lines, mapBodies } from "../routines/structure.js";
import { lastPass, special } from "./language.js";

function isCount({ key }: Name): boolean {
  return key === COUNT.name.key;
}

function asFound(node: Node, found: Expression): Node | undefined {
  if (node.kind !== "comparison" || node.left.kind !== "variable" || !isCount(node.left.name)) return;
  if (node.right.kind !== "number" || node.right.text !== "0") return;
  return node.operator === "="
    ? build.not(found)
    : node.operator === ">" || node.operator === "<>"
      ? found
      : undefined;
}

function takesCount(line: Statement | undefined): boolean {
  return line?.kind === "getDiagnostics" && findAll(line, "variable").some(({ name }) => isCount(name));
}

function testingFound(lines: Lines, found: Expression): Lines {
  const result: Statement[] = [];
  for (const line of lines) {
    const inner = mapBodies(line, (body) => testingFound(body, found));
    const setsFound = isOf(result.at(-2), [...CHANGES, "selectStatement", "cursorStatement"]);
    if (inner.kind === "if" && setsFound && takesCount(result.at(-1))) {
      const branches = inner.branches.map((branch) => ({
        ...branch,
        test: substitute(branch.test, (node) => asFound(node, found)),
      }));
      result.splice(-1, 1, { ...inner, branches });
    } else result.push(inner);
  }
  return result;
}

export const countAsFound = lastPass((body, _, context) => {
  const declarations = body.declarations.filter(
    (each) => each.kind !== "declareVariable" || !isCount(each.name),
  );
  if (declarations.length === body.declarations.length) return;
  const block = mapBodies({ ...body, declarations }, (lines) =>
    testingFound(lines, special("found", BOOLEAN, context)),
  );
  return findAll(block, "variable").some(({ name }) => isCount(name)) ? undefined : block;
});
