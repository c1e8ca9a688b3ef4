import { codes } from "../diagnostics/codes.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Piece } from "../script/reader.js";
import { masked } from "../script/secrets.js";

const CONTEXT_BEFORE = 70;
const EXCERPT_WIDTH = 110;

/** A diagnostic with all that is needed to show it. */
export interface Note extends Diagnostic {
  readonly file: string;
  /** The source line, cut in two at the diagnostic's column. */
  readonly excerpt?: readonly [before: string, after: string];
}

/** A line that can be cut by columns, which count characters. */
type Characters = string | readonly string[];

function cut(line: Characters, from: number, to: number): string {
  const part = line.slice(from, to);
  return typeof part === "string" ? part : part.join("");
}

function excerptOf(line: Characters, index: number): Note["excerpt"] {
  const from = line.length > EXCERPT_WIDTH ? Math.max(0, index - CONTEXT_BEFORE) : 0;
  const to = from + EXCERPT_WIDTH;
  return [(from ? "…" : "") + cut(line, from, index), cut(line, index, to) + (to < line.length ? "…" : "")];
}

export function doubtNote(message: string, file: string): Note {
  const code = "encoding-doubtful";
  return { severity: codes[code].severity, code, message, line: 1, column: 1, hint: codes[code].hint, file };
}

export function notesOn(piece: Piece, file: string, diagnostics: readonly Diagnostic[]): Note[] {
  if (!diagnostics.length) return [];
  const lines = masked(piece.text)
    .split(/\r\n?|\n/)
    .map((line): Characters => (/[\ud800-\udbff]/.test(line) ? Array.from(line) : line));
  return diagnostics.map((diagnostic) => {
    const row = diagnostic.line - piece.line;
    const index = diagnostic.column - (row ? 1 : piece.column);
    return { ...diagnostic, file, excerpt: excerptOf(lines[row] ?? "", index) };
  });
}
