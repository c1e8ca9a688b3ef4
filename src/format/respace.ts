import type { Layout } from "../print/index.js";
import { align } from "./align.js";
import { gapsOf, startsLine } from "./gaps.js";
import type { Token } from "./tokens.js";

const ENDS_NO_BLOCK: ReadonlySet<string | undefined> = new Set([
  "IF",
  "WHILE",
  "LOOP",
  "FOR",
  "REPEAT",
  "MODULE",
]);

/** Puts each END below its BEGIN, since an END that the printer left out can be taken for its neighbour. */
function alignEnds(tokens: readonly Token[], gaps: string[]): void {
  const open: (string | undefined)[] = [];
  let line = "\n";
  tokens.forEach((token, index) => {
    const [gap = "", next] = [gaps[index], tokens[index + 1]];
    if (startsLine(gap)) line = gap;
    if (token.key === "BEGIN") open.push(line);
    else if (token.key === "CASE" && tokens[index - 1]?.key !== "END") open.push(undefined);
    else if (token.key === "END" && (!ENDS_NO_BLOCK.has(next?.key) || startsLine(gaps[index + 1] ?? ""))) {
      gaps[index] = open.pop() ?? gap;
    }
  });
}

/** A line end, and an empty line after it if the writer left one. */
function newLine(line: string, written: string): string {
  return /\n\s*\n/.test(written) ? `\n${line}` : line;
}

/** What stands before a token: its comments, each at the end or the start of a line as it was, and its gap. */
function lead(token: Token, gap: string, line: string, step: string): string {
  if (token.comments.length === 0) return startsLine(gap) ? newLine(gap, token.gap) : gap;
  const tokenLine = startsLine(gap) ? gap : line + step;
  const commentLine = token.key === "END" ? tokenLine + step : tokenLine;
  const comments = token.comments.map(
    (each) => (startsLine(each.gap) ? newLine(commentLine, each.gap) : " ") + each.text.trimEnd(),
  );
  const last = token.comments.at(-1);
  const staysBeside = !startsLine(token.gap) && (!startsLine(gap) || startsLine(last?.gap ?? ""));
  return comments.join("") + (staysBeside ? gap && " " : newLine(tokenLine, token.gap));
}

/** A word takes the case that the printer gave it, which for a name is the writer's. */
function spelling(
  token: Token,
  match: Token | undefined,
  printedWords: ReadonlySet<string>,
  layout: Layout,
): string {
  if (!/^[a-z_]\w*$/i.test(token.text)) return token.text;
  if (match) return match.text.startsWith('"') ? token.text : match.text;
  if (printedWords.has(token.text)) return token.text;
  return layout.keywordCase === "lower" ? token.text.toLowerCase() : token.text.toUpperCase();
}

/** The written tokens and comments, laid out like the printed ones. */
export function respace(
  written: readonly Token[],
  printed: readonly Token[],
  layout: Layout,
): string | undefined {
  const places = align(
    written.map((token) => token.key),
    printed.map((token) => token.key),
  );
  if (!places) return undefined;
  const step = " ".repeat(layout.indent ?? 2);
  const gaps = gapsOf(written, printed, places, step);
  alignEnds(written, gaps);
  const printedWords = new Set(printed.map((token) => token.text));
  let line = "\n";
  const parts = written.map((token, index) => {
    const gap = gaps[index] ?? "";
    // The pieces of one string must stay on separate lines.
    const isContinuation =
      token.text.startsWith("'") && written[index - 1]?.text.endsWith("'") && startsLine(token.gap);
    const before = lead(token, isContinuation ? line + step : gap, line, step);
    if (startsLine(gap)) line = gap;
    return before + spelling(token, printed[places[index] ?? -1], printedWords, layout);
  });
  return parts.join("");
}
