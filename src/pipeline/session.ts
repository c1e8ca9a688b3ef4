import type { Finding } from "../diagnostics/findings.js";
import { type DatabaseSettings, type Dialect, sourceDialect, targetDialect } from "../dialects/index.js";
import { type Command, commandOf, defaultCharacterSetOf, sqlDialectOf } from "../script/commands.js";
import type { Piece } from "../script/reader.js";
import { DumpTranslator } from "./dump/index.js";
import { checkOptions, type Options } from "./options.js";
import { StatementTranslator } from "./statement.js";

const DEFINITION = /(?:CREATE|RECREATE|ALTER|DROP|DECLARE|GRANT|REVOKE)\b/iy;

/** Whether a piece can change what is known of the database. */
export function teaches(piece: Piece, source: Dialect): boolean {
  if (piece.unclosed || piece.overflow) return false;
  DEFINITION.lastIndex = piece.start;
  return DEFINITION.test(piece.text) || commandOf(piece, source.client)?.effect === "sqlDialect";
}

function settingsOf({ sqlDialect, characterSet }: Options): DatabaseSettings {
  return { sqlDialect, characterSet: characterSet?.toUpperCase() };
}

/** What lasts from script to script: the catalog, the helpers already written and the database's settings. */
export class Session {
  readonly statements: StatementTranslator;
  readonly dump: DumpTranslator;
  private settings: DatabaseSettings;

  constructor(private readonly options: Options) {
    checkOptions(options);
    const { now = new Date(), overrides, layout } = options;
    this.settings = settingsOf(options);
    this.statements = new StatementTranslator({ ...this.dialects(), now, overrides, layout });
    this.dump = new DumpTranslator(this.statements, { now, overrides });
  }

  get source(): Dialect {
    return this.statements.source;
  }

  get target(): Dialect {
    return this.statements.target;
  }

  /** Reads a piece for its definitions, without translating it. Returns what kept it from being read. */
  learn(piece: Piece): readonly Finding[] {
    if (!teaches(piece, this.source)) return [];
    const command = commandOf(piece, this.source.client);
    if (!command) return this.statements.learn(piece.text).filter(({ severity }) => severity === "error");
    this.obey(command);
    return [];
  }

  /** Takes a piece as one that has been translated elsewhere, so that its helpers count as written. */
  replay(piece: Piece): void {
    const command = commandOf(piece, this.source.client);
    if (command) this.obey(command);
    else this.statements.translate(piece.text);
  }

  /**
   * Reads ahead in the definitions of several scripts, so that a query may come before its tables. The schema has
   * been learnt already. Afterwards it alone exists again, but the rest can be looked up.
   */
  foresee(schema: readonly Piece[], scripts: readonly { readonly lessons: readonly Piece[] }[]): void {
    if (scripts.length < 2) return;
    for (const { lessons } of scripts) lessons.forEach((piece) => this.learn(piece));
    this.statements.rewind();
    this.settings = settingsOf(this.options);
    this.applySettings();
    schema.forEach((piece) => this.learn(piece));
  }

  obey(command: Command): void {
    const { sqlDialect, characterSet } = this.settings;
    if (command.effect === "sqlDialect") {
      this.settings = { characterSet, sqlDialect: sqlDialectOf(command) ?? sqlDialect };
    } else if (command.effect === "createDatabase") {
      this.settings = { sqlDialect, characterSet: defaultCharacterSetOf(command) ?? characterSet };
    } else return;
    this.applySettings();
  }

  private applySettings(): void {
    const { source, target } = this.dialects();
    this.statements.use(source, target);
  }

  private dialects(): { source: Dialect; target: Dialect } {
    const source = sourceDialect(this.options.from, this.settings);
    // CREATE DATABASE is kept between two databases of one product, and its character set with it.
    const isKept = targetDialect(this.options.to).product === source.product;
    return {
      source,
      target: targetDialect(this.options.to, isKept ? this.settings.characterSet : undefined),
    };
  }
}
