import type { Diagnostic } from "../diagnostics/diagnostic.js";

/** What a statement does. A `helper` defines a function that the translation calls. */
export type StatementKind = "query" | "data" | "definition" | "procedural" | "transaction" | "helper";

/** One statement, ready for a driver: no terminator, and never a client command. */
export interface TranslatedStatement {
  sql: string;
  kind: StatementKind;
  /** Where its source statement begins, counted from 1. One source statement may give several. */
  line: number;
}

/** The result of translating a script, or a part of a stream. */
export interface Translation {
  /** A script for the target's own client: isql, bsql or psql. What was not translated is in it as comments. */
  sql: string;
  statements: TranslatedStatement[];
  /** In the order of the source. */
  diagnostics: Diagnostic[];
}
