import { contains } from "../ast/index.js";
import type { PrintedStatement, StatementResult } from "./statement.js";

/**
 * Which helper functions go into a file of their own. That file runs first, so it can hold one that uses a
 * sequence of the user's only if the schema exists already.
 */
export type HelpersApart = "standalone" | "all";

export function helpersApart(
  { statements, helpers = [] }: StatementResult,
  which: HelpersApart,
): PrintedStatement[] {
  const usesSequence = helpers.map((tree) =>
    contains(tree, (node) => node.kind === "objectName" && node.space === "sequence"),
  );
  return statements
    .filter(({ helper }) => helper)
    .filter((_, index) => which === "all" || !usesSequence[index]);
}
