import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { firstLine } from "../pipeline/locate.js";
import type { Step } from "../pipeline/script.js";
import type { Piece } from "../script/reader.js";
import { afterTrivia } from "../script/scan.js";
import { masked } from "../script/secrets.js";
import type { Counterexample } from "../verify/index.js";

/** A report is for reading: the whole of a longer text is in the files. */
const MAX_TEXT_LENGTH = 50_000;
const MAX_DIAGNOSTICS = 200;
const MAX_COUNTEREXAMPLES = 20;

export type Outcome = "same" | "warning" | "error";

/** One source statement in a report. */
export interface Entry {
  readonly file: string;
  readonly line: number;
  readonly kind: string;
  readonly name?: string;
  readonly outcome: Outcome;
  /** From its first word, which is on `line`. */
  readonly source: string;
  readonly translation: string;
  readonly diagnostics: readonly Diagnostic[];
  /** Looked for only in statements with a warning. */
  readonly counterexamples: readonly Counterexample[];
}

function shown(text: string): string {
  return masked(text.length > MAX_TEXT_LENGTH ? `${text.slice(0, MAX_TEXT_LENGTH)}…` : text);
}

function outcomeOf(diagnostics: readonly Diagnostic[]): Outcome {
  const has = (wanted: string): boolean => diagnostics.some(({ severity }) => severity === wanted);
  return has("error") ? "error" : has("warning") ? "warning" : "same";
}

export function entryOf(
  step: Step,
  piece: Piece,
  file: string,
  counterexamples: readonly Counterexample[],
): Entry {
  const { subject, statements, diagnostics } = step;
  const outcome = outcomeOf(diagnostics);
  const own = statements
    .filter(({ kind }) => kind !== "helper")
    .map(({ sql }) => sql.slice(afterTrivia(sql, 0)));
  return {
    file,
    line: firstLine(piece),
    kind: statements[0]?.kind === "transaction" ? "transaction" : (subject?.kind ?? "other"),
    name: subject?.name,
    outcome,
    source: shown(piece.text.slice(piece.start)),
    translation: outcome === "error" ? "" : shown(own.length ? own.join(";\n\n") : step.sql.trim()),
    diagnostics,
    counterexamples: counterexamples.slice(0, MAX_COUNTEREXAMPLES),
  };
}

/** The entry as it is listed, once all its diagnostics have been counted. */
export function abridged(entry: Entry): Entry {
  return { ...entry, diagnostics: entry.diagnostics.slice(0, MAX_DIAGNOSTICS) };
}
