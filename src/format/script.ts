import { Findings } from "../diagnostics/findings.js";
import type { Dialect } from "../dialects/index.js";
import { parseStatement } from "../parse/index.js";
import { type Layout, printStatement } from "../print/index.js";
import { commandOf } from "../script/commands.js";
import type { Position } from "../script/position.js";
import { ScriptReader } from "../script/reader.js";
import { respace } from "./respace.js";
import { type Token, tokensOf } from "./tokens.js";

function areSame(left: readonly Token[], right: readonly Token[]): boolean {
  return (
    left.length === right.length &&
    left.every(
      (token, index) =>
        token.key === right[index]?.key && token.comments.length === right[index].comments.length,
    )
  );
}

/** The statement laid out, or undefined if it cannot be without a change to more than its white space. */
function formatStatement(
  text: string,
  tokens: readonly Token[],
  dialect: Dialect,
  layout: Layout,
): string | undefined {
  const findings = new Findings();
  const statement = parseStatement(text, dialect, findings.report);
  if (!statement || findings.failed) return undefined;
  const formatted = respace(tokens, tokensOf(printStatement(statement, dialect, layout)).tokens, layout);
  return formatted && areSame(tokens, tokensOf(formatted).tokens) ? formatted : undefined;
}

/** Gives the offset of each position in a text, if they are asked for in order. */
function locator(text: string): (position: Position) => number {
  let [offset, line, column] = [0, 1, 1];
  return (wanted) => {
    for (; line < wanted.line; line++, column = 1) offset = text.indexOf("\n", offset) + 1;
    for (; column < wanted.column; column++) offset += (text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
    return offset;
  };
}

/** What lies between two statements stays, but for the white space at its ends. */
function separator(text: string, isFirst: boolean): string {
  const kept = isFirst ? text.trim() : text.replace(/^\s+(?=;)/, "").trimEnd();
  const hasEmptyLine = /\n\s*\n/.test(text.slice(text.trimEnd().length));
  return kept && kept + (hasEmptyLine ? "\n\n" : "\n");
}

/** Lays out the statements of a script whose lines end in line feeds. All else in it stays as it is. */
export function formatScript(script: string, dialect: Dialect, layout: Layout): string {
  const offsetOf = locator(script);
  let result = "";
  let done = 0;
  for (const piece of new ScriptReader(dialect.client).end(script)) {
    if (piece.unclosed || piece.overflow || commandOf(piece, dialect.client)) continue;
    const start = offsetOf(piece) + piece.start;
    const { tokens, end } = tokensOf(piece.text.slice(piece.start));
    const formatted = end > 0 && formatStatement(script.slice(start, start + end), tokens, dialect, layout);
    if (!formatted) continue;
    result += separator(script.slice(done, start), done === 0) + formatted;
    done = start + end;
  }
  const whole = (result + separator(script.slice(done), done === 0)).trimEnd();
  return whole && `${whole}\n`;
}
