import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { type Finding, Findings } from "../diagnostics/findings.js";
import { commentedOut, obstacle, ScriptPrinter, type ScriptStatement } from "../print/script.js";
import { type Command, commandOf, defaultCollationOf, includedFile } from "../script/commands.js";
import type { Piece } from "../script/reader.js";
import { commentsOf } from "../script/scan.js";
import { masked } from "../script/secrets.js";
import { CommandTranslator } from "./client-commands.js";
import { type HelpersApart, helpersApart } from "./helpers-apart.js";
import { firstLine, locate } from "./locate.js";
import type { Session } from "./session.js";
import { statementKind } from "./statement-kind.js";
import { Transactions } from "./transactions.js";
import type { Translation } from "./translation.js";
import { unreadableFindings } from "./unreadable.js";

const UNREAD: NonNullable<Step["subject"]> = { kind: "not read" };
/** More reasons than these above one statement would hide it. */
const MAX_REASONS = 5;

/** The translation of one piece of a script. */
export interface Step extends Translation {
  /** What the statement is about. Comments have none. */
  readonly subject?: { readonly kind: string; readonly name?: string };
  /** Helper functions that were kept out of `sql`. */
  readonly helpers?: readonly ScriptStatement[];
}

/** Translates the pieces of one script, in order, into one script for the target's client. */
export class ScriptTranslator {
  private readonly printer: ScriptPrinter;
  private readonly commands: CommandTranslator;
  private readonly transactions: Transactions;
  /** An EXIT or QUIT that the target's client has no way to say. */
  private lostExit?: Command;

  constructor(
    private readonly session: Session,
    private readonly apart?: HelpersApart,
  ) {
    const [source, target] = [session.source.client, session.target.client];
    this.printer = new ScriptPrinter(session.target);
    this.commands = new CommandTranslator(source, target);
    this.transactions = new Transactions(source, target);
  }

  translate(piece: Piece): Step {
    if (piece.unclosed || piece.overflow) return this.unreadable(piece);
    if (piece.start === piece.text.length) return this.comments(piece);
    const command = commandOf(piece, this.session.source.client);
    return command ? this.command(piece, command) : this.statement(piece);
  }

  /** Only the comments of a piece. */
  comments(piece: Piece): Step {
    const comments = [...commentsOf(piece.text.slice(0, piece.start)), ...piece.trailing];
    return { sql: this.printer.comments(comments), statements: [], diagnostics: [] };
  }

  /** Leaves a piece in the output as a comment, under the reasons. */
  refuse(piece: Piece, findings: readonly Finding[], subject: Step["subject"] = UNREAD): Step {
    const diagnostics = locate(findings, piece);
    const errors = diagnostics.filter(({ severity }) => severity === "error").slice(0, MAX_REASONS);
    const reasons = errors.map(({ code, message }) => `Not translated (${code}): ${message}`);
    return { sql: this.setAside(piece, reasons), statements: [], diagnostics, subject };
  }

  /** The text that ends the script. */
  finish(): string {
    return this.printer.finish();
  }

  private statement(piece: Piece): Step {
    const { session, printer } = this;
    const translated = session.dump.translate(piece.text);
    const own = new Findings();
    const reason = translated.statements.map((one) => obstacle(one, session.target.client)).find(Boolean);
    if (reason) own.report("unsafe-text", reason);
    const isRefused = translated.failed || own.failed;
    const kept = translated.statements.filter(({ helper }) => helper || !isRefused);
    const helpers =
      this.apart && translated.helpers?.length ? helpersApart(translated, this.apart) : undefined;
    const written = helpers ? kept.filter((statement) => !helpers.includes(statement)) : kept;

    const line = firstLine(piece);
    const statements: Step["statements"] = [];
    let sql = "";
    this.transactions.nextSourceStatement();
    for (const statement of written) {
      const kind = statementKind(statement);
      if (this.transactions.follow(statement, kind, own.report)) sql += printer.statement({ sql: "COMMIT" });
      const takesComments = !isRefused && piece.trailing.length > 0 && statement === written.at(-1);
      sql += printer.statement(takesComments ? withTrailing(statement, piece.trailing) : statement);
      statements.push({ sql: statement.sql, kind, line });
    }
    if (this.lostExit && !isRefused) {
      own.report("runs-past-exit", `the source stops at the ${this.lostExit.title} above, but this will run`);
      this.lostExit = undefined;
    }

    const findings = own.all.length ? [...translated.findings, ...own.all] : translated.findings;
    const { subject = UNREAD } = translated;
    if (isRefused) {
      const refused = this.refuse(piece, findings, subject);
      return { ...refused, sql: sql + refused.sql, statements, helpers };
    }
    const diagnostics = locate(findings, piece);
    if (written.every(({ helper }) => helper))
      sql += this.setAside(piece, diagnostics.slice(0, MAX_REASONS).map(leftOut));
    return { sql, statements, diagnostics, subject, helpers };
  }

  private command(piece: Piece, command: Command): Step {
    const { source, target } = this.session;
    const { effect, title } = command;
    const { report, all } = new Findings();
    this.session.obey(command);
    const commands = this.commands.translate(command);
    if (effect === "include")
      report("include-not-followed", `${includedFile(command)} is not part of this translation`);
    else if (!commands) {
      report(
        "client-command",
        `${title} is a command of ${source.client.title}; it is left out for ${target.title}`,
      );
    }
    const collation = !commands && defaultCollationOf(command);
    if (collation) {
      report(
        "collation-differs",
        `the database's default collation ${collation} is left out, so strings may compare and sort differently`,
        undefined,
        "Give each column or domain that needs it a COLLATE clause.",
      );
    }
    if (effect === "exitWithRollback") this.transactions.rollBack(report);
    if (!commands && (effect === "exit" || effect === "exitWithRollback")) this.lostExit = command;

    const sql = commands ? this.writeCommands(piece, commands) : this.setAside(piece, []);
    return {
      sql,
      statements: [],
      diagnostics: locate(all, piece),
      subject: { kind: "client command", name: title },
    };
  }

  private writeCommands(piece: Piece, commands: readonly string[]): string {
    const comments = this.comments({ ...piece, trailing: [] }).sql;
    const last = commands.length - 1;
    const trailingOf = (index: number): readonly string[] => (index === last ? piece.trailing : []);
    return comments + commands.map((sql, index) => this.printer.command(sql, trailingOf(index))).join("");
  }

  private unreadable(piece: Piece): Step {
    if (piece.overflow !== "more") return this.refuse(piece, unreadableFindings(piece));
    return { sql: `${commentedOut(masked(piece.text))}\n`, statements: [], diagnostics: [] };
  }

  private setAside(piece: Piece, reasons: readonly string[]): string {
    const { text, start, trailing, unclosed, overflow } = piece;
    const ending = unclosed || overflow ? "" : [";", ...trailing].join(" ");
    return this.printer.setAside(
      commentsOf(text.slice(0, start)),
      reasons,
      masked(text.slice(start)) + ending,
    );
  }
}

function withTrailing(statement: ScriptStatement, comments: readonly string[]): ScriptStatement {
  return { ...statement, trailing: [...(statement.trailing ?? []), ...comments] };
}

function leftOut({ code, message }: Diagnostic): string {
  return `Left out (${code}): ${message}`;
}
