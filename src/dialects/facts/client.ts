/** What a client command does, as far as a translation must care. */
export type CommandEffect =
  | "encoding"
  | "sqlDialect"
  | "connect"
  | "createDatabase"
  | "include"
  | "stopOnError"
  | "continueOnError"
  | "exit"
  | "exitWithRollback"
  | "other";

/** The program that runs a script: isql, bsql, psql. */
export interface ClientFacts {
  /** For messages. Two dialects with one client keep each other's commands. */
  readonly title: string;
  /** The client's commands, by how they begin in upper case with single spaces. The first match counts. */
  readonly commands: readonly (readonly [pattern: RegExp, effect: CommandEffect])[];
  /** How to say what another client's command said. */
  readonly spelling: Partial<Record<CommandEffect, string>>;
  /** How a statement with inner semicolons is set off. */
  readonly compound: "setTerm" | "atSigns" | "plain";
  /** A routine's body may be an IF or a loop with no BEGIN around it. */
  readonly bareBodies: boolean;
  /** Each statement commits by itself until a transaction is started. */
  readonly autocommit: boolean;
  /** DDL runs in a transaction of its own, which the script's uncommitted work would block. */
  readonly separateDdl: boolean;
  /** Settings to make before the first statement whose text matches, so that it is read as it was written. */
  readonly safeguards: readonly (readonly [pattern: RegExp, setting: string])[];
}
