import type { BaseNode } from "../ast/index.js";
import { type Code, codes } from "./codes.js";
import type { CodeEntry, Severity } from "./diagnostic.js";

/** A diagnostic that knows its offset in the statement, and not yet its line. */
export interface Finding {
  readonly severity: Severity;
  readonly code: Code;
  readonly message: string;
  readonly at: number;
  readonly hint?: string;
}

export type Report = (code: Code, message: string, place?: BaseNode, hint?: string) => void;

/** What the stages have to say about one statement, each thing once. */
export class Findings {
  readonly all: Finding[] = [];
  failed = false;
  private seen?: Set<string>;

  readonly report: Report = (code, message, place, hint) => {
    const at = place?.at ?? 0;
    const identity = `${at} ${code} ${message}`;
    if ((this.seen ??= new Set()).has(identity)) return;
    this.seen.add(identity);
    const entry: CodeEntry = codes[code];
    this.all.push({ severity: entry.severity, code, message, at, hint: hint ?? entry.hint });
    this.failed ||= entry.severity === "error";
  };
}
