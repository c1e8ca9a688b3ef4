import type { Statement } from "../ast/index.js";
import type { Report } from "../diagnostics/findings.js";
import type { ClientFacts } from "../dialects/facts/client.js";
import { afterTrivia } from "../script/scan.js";
import type { StatementKind } from "./translation.js";

/** Definitions that lock nothing that data statements use. */
const HARMLESS = new Set<Statement["kind"]>([
  "alterSequence",
  "commentOn",
  "createDomain",
  "createException",
  "createRole",
  "createSequence",
  "grant",
  "setGenerator",
]);

/** Follows a script's transaction, as the two clients commit at different points. */
export class Transactions {
  private isExplicit = false;
  private usesTables = false;
  private hasChanges = false;
  /** The target has committed something that the source has not. */
  private isAhead = false;

  constructor(
    private readonly source: ClientFacts,
    private readonly target: ClientFacts,
  ) {}

  /** A script that runs in a client with separate DDL already commits wherever it must. */
  nextSourceStatement(): void {
    if (this.source.separateDdl) this.usesTables = false;
  }

  /** Takes note of a translated statement. Returns whether a COMMIT must go before it. */
  follow(statement: { sql: string; kind: Statement["kind"] }, kind: StatementKind, report: Report): boolean {
    switch (kind) {
      case "helper":
        return false;
      case "transaction":
        this.control(statement.sql.slice(afterTrivia(statement.sql, 0)), report);
        return false;
      case "definition":
        return this.define(statement.kind, report);
      case "query":
      case "data":
      case "procedural":
        this.usesTables = true;
        this.hasChanges ||= kind !== "query";
        return false;
    }
  }

  rollBack(report: Report): void {
    const { source, target } = this;
    if (this.isAhead) {
      report("transaction-differs", `${target.title} has committed at the DDL above, so less is undone here`);
    } else if (this.hasChanges && !this.isExplicit && source.autocommit !== target.autocommit) {
      const [committing, other] = source.autocommit ? [source, target] : [target, source];
      report(
        "transaction-differs",
        `${committing.title} commits each statement by itself, so this undoes nothing there; in ${other.title} it undoes the changes above`,
        undefined,
        "Start a transaction before the changes that are to be undone.",
      );
    }
  }

  private define(kind: Statement["kind"], report: Report): boolean {
    if (!this.target.separateDdl) return false;
    const isInTransaction = this.isExplicit || !this.source.autocommit;
    const mustCommit = this.usesTables && !HARMLESS.has(kind);
    this.isAhead ||= isInTransaction && (!this.source.separateDdl || (mustCommit && this.hasChanges));
    if (!mustCommit) return false;
    if (isInTransaction && this.hasChanges) {
      report(
        "commit-added",
        `${this.target.title} needs a COMMIT between the changes above and this definition`,
      );
    }
    this.usesTables = this.hasChanges = false;
    return true;
  }

  private control(sql: string, report: Report): void {
    if (/^(START|BEGIN|SET)\b/i.test(sql)) this.isExplicit ||= !this.target.autocommit || !/^SET/i.test(sql);
    if (/^ROLLBACK\b/i.test(sql)) this.rollBack(report);
    if (/^(COMMIT|ROLLBACK(?!.*\bTO\b))/i.test(sql)) {
      this.isExplicit = this.usesTables = this.hasChanges = this.isAhead = false;
    }
  }
}
