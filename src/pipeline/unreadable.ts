import { type Finding, Findings } from "../diagnostics/findings.js";
import type { Piece } from "../script/reader.js";

const UNCLOSED = { string: "string", name: "quoted name", comment: "comment" };

/** Why a piece cannot even be given to the parser. */
export function unreadableFindings({ unclosed, overflow }: Piece): readonly Finding[] {
  if (overflow === "more" || !(overflow || unclosed)) return [];
  const { report, all } = new Findings();
  if (overflow) report("statement-too-long", "this statement is too long to translate");
  else if (unclosed)
    report("unclosed-text", `this ${UNCLOSED[unclosed.kind]} is never closed`, { at: unclosed.start });
  return all;
}
