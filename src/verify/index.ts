import type { Expression } from "../ast/index.js";
import type { Dialect } from "../dialects/index.js";
import { checkText, type Options } from "../pipeline/options.js";
import { Session, teaches } from "../pipeline/session.js";
import type { StatementResult } from "../pipeline/statement.js";
import { printExpression } from "../print/index.js";
import { commandOf } from "../script/commands.js";
import { advance, type Position } from "../script/position.js";
import { type Piece, ScriptReader } from "../script/reader.js";
import { type Result, StatementVerifier } from "./statement.js";
import { Target } from "./target.js";
import { abridged } from "./values.js";
import { addVerification, emptyVerification, type Verification } from "./verification.js";

export * from "./verification.js";

function shown(expression: Expression, dialect: Dialect): string {
  return abridged(printExpression(expression, dialect));
}

/** Translates the pieces of scripts in order, and checks what it would print for them. */
export class Verifier {
  readonly session: Session;
  private readonly target: Target;
  private readonly statements: StatementVerifier;

  /** Throws a TypeError for a bad option. The option `schema` is the caller's to `learn`. */
  constructor(options: Options) {
    const now = options?.now ?? new Date();
    this.session = new Session({ ...options, now });
    this.target = new Target(this.session.statements, now);
    this.statements = new StatementVerifier(this.session.statements, this.target, now);
  }

  /** Reads a piece for its definitions, and checks nothing. */
  learn(piece: Piece): void {
    if (teaches(piece, this.session.source)) this.translate(piece);
  }

  check(piece: Piece): Verification {
    if (piece.unclosed || piece.overflow)
      return { ...emptyVerification(), untranslated: piece.overflow === "more" ? 0 : 1 };
    const translated = this.translate(piece);
    if (!translated) return emptyVerification();
    const { analyzed, rewritten, failed, findings } = translated;
    if (failed || !analyzed || !rewritten) return { ...emptyVerification(), untranslated: 1 };
    const warnings = new Set(
      findings.filter(({ severity }) => severity === "warning").map(({ code }) => code),
    );
    return this.summary(this.statements.check(analyzed, rewritten), piece, [...warnings]);
  }

  private translate(piece: Piece): StatementResult | undefined {
    if (piece.start === piece.text.length) return undefined;
    const command = commandOf(piece, this.session.source.client);
    if (command) return void this.session.obey(command);
    const translated = this.session.statements.translate(piece.text);
    this.target.load(translated);
    return translated;
  }

  private summary(results: readonly Result[], piece: Piece, warnings: string[]): Verification {
    const [verification, { source: from, target: to }] = [emptyVerification(), this.session];
    let [place, reached]: [Position, number] = [{ line: piece.line, column: piece.column }, 0];
    for (const { source, output, verdict } of results.toSorted(
      (a, b) => (a.source.at ?? 0) - (b.source.at ?? 0),
    )) {
      [place, reached] = [advance(place, piece.text.slice(reached, source.at)), source.at ?? 0];
      if (verdict.is !== "unchecked") verification.checked++;
      else verification.unchecked.push({ ...place, expression: shown(source, from), reason: verdict.reason });
      if (verdict.is !== "different" || !output) continue;
      const { inputs, expected, found } = verdict;
      verification.counterexamples.push({
        ...place,
        expression: shown(source, from),
        translation: shown(output, to),
        inputs,
        expected,
        found,
        warnings,
      });
    }
    return verification;
  }
}

/**
 * Translates a script, and evaluates each expression and its translation on the boundary values of its operands.
 * It needs no database. Only a bad option throws, a TypeError.
 */
export function verify(sql: string, options: Options): Verification {
  const [verifier, total] = [new Verifier(options), emptyVerification()];
  checkText(sql);
  const piecesOf = (script: string): Iterable<Piece> =>
    new ScriptReader(verifier.session.source.client).end(script);
  for (const piece of piecesOf(options.schema ?? "")) verifier.learn(piece);
  for (const piece of piecesOf(sql)) addVerification(total, verifier.check(piece));
  return total;
}
