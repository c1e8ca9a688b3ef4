/**
 * `error`: the statement was not translated. `warning`: translated, but the result can differ in the case
 * that the message names. `info`: the same result; worth knowing.
 */
export type Severity = "error" | "warning" | "info";

/** Something to know about one place in the source. */
export interface Diagnostic {
  severity: Severity;
  /** A stable name for the kind of finding, such as `always-fails`. */
  code: string;
  message: string;
  /** Counted from 1. */
  line: number;
  /** Counted from 1, in characters. */
  column: number;
  /** What to do about it. */
  hint?: string;
}

/** A code's entry in the table, from which its documentation is made. */
export interface CodeEntry {
  readonly severity: Severity;
  /** One or two sentences on when it is given. */
  readonly meaning: string;
  /** The hint for a diagnostic that brings none of its own. */
  readonly hint?: string;
}
