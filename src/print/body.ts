import type { Commented, Declaration, Kind, Name, Statement } from "../ast/index.js";
import { commentLines, withComments } from "./comments.js";
import { below, cat, type Doc, hardline, join, lines } from "./docs.js";
import { plpgsql } from "./plpgsql.js";
import type { Printer } from "./printer.js";
import { innerRoutine, isPsql } from "./routine.js";

/** Statements that hold others. In PSQL they end with those, and take no semicolon of their own. */
export const COMPOUND: ReadonlySet<Kind> = new Set(["block", "if", "while", "for", "autonomous"]);

export function terminated(node: Statement | Declaration, p: Printer): Doc {
  if (node.kind === "routine" && !node.mode) return innerRoutine(node, "DECLARE", p);
  // By itself a block of PL/pgSQL is a DO statement.
  const isInner = node.kind === "block" && p.style.routineLanguage === "plpgsql";
  return withComments(
    node,
    cat(isInner ? plpgsql.block(node, p) : p.bare(node), isPsql(p) && COMPOUND.has(node.kind) ? "" : ";"),
    p,
  );
}

/** One a line, with an empty line before a comment. */
export function statementLines(nodes: readonly (Statement | Declaration)[], p: Printer): Doc {
  const printed = nodes.map((node, index) =>
    index > 0 && node.comments?.leading ? [hardline, terminated(node, p)] : terminated(node, p),
  );
  return join(hardline, printed);
}

/** Statements below their keyword, and then the closing comments of the node that holds them. */
export function indentedBody(body: readonly Statement[], holder: Commented | undefined, p: Printer): Doc {
  return below(lines(statementLines(body, p), commentLines(holder?.comments?.closing, p)));
}

export function labelled(label: Name | undefined, statement: Doc, p: Printer): Doc {
  return label ? lines(cat(p.print(label), ":"), statement) : statement;
}
