import type { HelpersApart } from "../pipeline/helpers-apart.js";
import type { Options } from "../pipeline/options.js";
import { ScriptTranslator, type Step } from "../pipeline/script.js";
import { Session } from "../pipeline/session.js";
import type { ScriptStatement } from "../print/script.js";
import { type Entry, entryOf } from "../report/entry.js";
import type { GivenEncoding } from "../script/decoder.js";
import type { Piece } from "../script/reader.js";
import { type Counterexample, Verifier } from "../verify/index.js";
import { checkPiece } from "./check-piece.js";
import type { Input } from "./inputs.js";
import { doubtNote, type Note, notesOn } from "./notes.js";
import type { Output } from "./output.js";
import { readScript } from "./script-file.js";
import { learnSchema, type Survey } from "./survey.js";

/** Looking for a counterexample is slow, and a dump may have a warning on every row. */
const MAX_CHECKED_PER_SCRIPT = 300;

/** What a stretch of input gave besides its SQL. It is plain data, so that a worker can send it. */
export interface Tidings {
  bytesRead: number;
  statements: number;
  untranslated: number;
  readonly notes: Note[];
  readonly helpers: ScriptStatement[];
  readonly entries: Entry[];
  readonly included: string[];
}

/** How to convert the scripts of a run. It is plain data too. */
export interface Conversion {
  readonly options: Options;
  readonly encoding?: GivenEncoding;
  readonly helpersApart?: HelpersApart;
  readonly wantsEntries: boolean;
  readonly schema: Survey;
  /** One for each script, if there are several. */
  readonly surveys: readonly Survey[];
}

function noTidings(): Tidings {
  return { bytesRead: 0, statements: 0, untranslated: 0, notes: [], helpers: [], entries: [], included: [] };
}

/** Translates the scripts of a run in order, with one catalog. */
export class Converter {
  readonly session: Session;
  readonly schemaNotes: readonly Note[];
  /** Finds counterexamples for the report. It keeps a catalog of its own. */
  private readonly verifier?: Verifier;

  constructor(private readonly conversion: Conversion) {
    const { options, schema, wantsEntries } = conversion;
    this.session = new Session(options);
    this.schemaNotes = learnSchema(schema, this.session);
    this.verifier = wantsEntries ? new Verifier(options) : undefined;
    for (const lesson of schema.lessons) this.verifier?.learn(lesson);
  }

  /** Before the first script. */
  readAhead(): void {
    const { schema, surveys } = this.conversion;
    this.session.foresee(schema.lessons, surveys);
    this.verifier?.session.foresee(schema.lessons, surveys);
  }

  /** Catches up with a script that another thread translates. */
  skip({ lessons }: Survey): void {
    for (const lesson of lessons) {
      this.session.replay(lesson);
      this.verifier?.learn(lesson);
    }
  }

  /** Translates one script into `output`, holding no more than a chunk of it. */
  async convert(
    input: Input,
    output: Output,
    tell: (tidings: Tidings) => Promise<void> | void,
  ): Promise<void> {
    const { session, verifier, conversion } = this;
    session.statements.nextScript();
    const script = new ScriptTranslator(session, conversion.helpersApart);
    let sql = "";
    let tidings = noTidings();
    let checked = 0;

    function counterexamples(step: Step, piece: Piece): readonly Counterexample[] {
      const isWarned =
        step.statements.length > 0 && step.diagnostics.some(({ severity }) => severity === "warning");
      if (verifier && isWarned && checked++ < MAX_CHECKED_PER_SCRIPT)
        return checkPiece(verifier, piece).counterexamples;
      verifier?.learn(piece);
      return [];
    }

    function record(step: Step, piece: Piece, file: string): void {
      sql += step.sql;
      for (const note of notesOn(piece, file, step.diagnostics)) tidings.notes.push(note);
      if (step.helpers?.length) tidings.helpers.push(...step.helpers);
      if (!step.subject) return;
      tidings.statements++;
      if (step.diagnostics.some(({ severity }) => severity === "error")) tidings.untranslated++;
      if (conversion.wantsEntries)
        tidings.entries.push(entryOf(step, piece, file, counterexamples(step, piece)));
    }

    async function pause(bytesRead: number): Promise<void> {
      const [text, told] = [sql, { ...tidings, bytesRead }];
      [sql, tidings] = ["", noTidings()];
      await output.write(text);
      await tell(told);
    }

    await readScript(
      input,
      { client: session.source.client, encoding: conversion.encoding },
      {
        piece: (piece, file) => record(script.translate(piece), piece, file),
        badInclude: (piece, file, findings) => record(script.refuse(piece, findings), piece, file),
        include(piece, file, realPath) {
          record(script.comments(piece), piece, file);
          tidings.included.push(realPath);
        },
        doubt: (message, file) => tidings.notes.push(doubtNote(message, file)),
        pause,
      },
    );
    sql += script.finish();
    await pause(0);
  }
}
