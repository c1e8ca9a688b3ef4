import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Finding } from "../diagnostics/findings.js";
import { advance, type Position } from "../script/position.js";
import type { Piece } from "../script/reader.js";
import { isAtSecret, masked, maskedMessage } from "../script/secrets.js";

/** Gives findings their line and column, in the order of the source, and takes passwords out of them. */
export function locate(findings: readonly Finding[], piece: Piece): Diagnostic[] {
  if (!findings.length) return [];
  const { text, start } = piece;
  const hasSecrets = masked(text) !== text;
  let position: Position = piece;
  let reached = 0;
  return findings
    .toSorted((a, b) => Math.max(a.at, start) - Math.max(b.at, start))
    .map(({ severity, code, message, at, hint }) => {
      const offset = Math.max(at, start);
      position = advance(position, text.slice(reached, offset));
      reached = offset;
      // A parser quotes the token that it stopped at, perhaps cut short or respelled.
      if (hasSecrets && isAtSecret(text, offset)) {
        return { severity, code, message: "this cannot be translated at the password", ...position };
      }
      const safe = (words: string): string => (hasSecrets ? maskedMessage(words, text) : words);
      return { severity, code, message: safe(message), ...position, ...(hint && { hint: safe(hint) }) };
    });
}

/** The line of a piece's first word. */
export function firstLine(piece: Piece): number {
  return piece.start ? advance(piece, piece.text.slice(0, piece.start)).line : piece.line;
}

/** What kept a statement of `schema` from being read, as warnings: the translation itself goes on. */
export function schemaFindings(errors: readonly Finding[]): Finding[] {
  return errors.map((error) => ({ ...error, severity: "warning", code: "schema-not-read" }));
}
