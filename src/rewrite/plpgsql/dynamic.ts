import { build, type DynamicArgument, type Expression } from "../../ast/index.js";
import { earlyRule } from "../engine/index.js";
import { substitute } from "../routines/statements.js";

/** A parameter's mark, or a string or quoted name, which may hold what looks like one. */
const MARK = /'[^']*'|"[^"]*"|\?|:([A-Za-z][\w$]*)/g;

/** The text with `$1`, `$2` for the marks that its literals hold. */
function numbered(text: Expression, values: readonly DynamicArgument[]): Expression {
  let count = 0;
  const renumber = (mark: string, name: string | undefined): string => {
    const place =
      mark === "?" ? ++count : values.findIndex((each) => name && each.name?.key === name.toUpperCase()) + 1;
    return place > 0 ? `$${place}` : mark;
  };
  return substitute(text, (node) =>
    node.kind === "string" ? build.string(node.value.replace(MARK, renumber)) : undefined,
  );
}

export const executeInPlace = earlyRule("executeStatement", (line, { report, target }) => {
  if (line.transaction === "AUTONOMOUS")
    report(
      "undo-differs",
      `${target.title} has no autonomous transactions, so these changes are rolled back with the caller's`,
      line,
    );
  const text = line.arguments ? numbered(line.text, line.arguments) : line.text;
  return { ...line, text, transaction: undefined, callerPrivileges: undefined };
});
