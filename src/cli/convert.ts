import { codes } from "../diagnostics/codes.js";
import { ScriptTranslator, type Step } from "../pipeline/script.js";
import type { Session } from "../pipeline/session.js";
import type { ScriptStatement } from "../print/script.js";
import { type Entry, entryOf } from "../report/entry.js";
import type { GivenEncoding } from "../script/decoder.js";
import type { Piece } from "../script/reader.js";
import type { Input } from "./inputs.js";
import { type Note, notesOn } from "./notes.js";
import type { Output } from "./output.js";
import { readScript } from "./script-file.js";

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

export interface Conversion {
  readonly encoding?: GivenEncoding;
  readonly helpersApart: boolean;
  readonly wantsEntries: boolean;
}

function noTidings(): Tidings {
  return { bytesRead: 0, statements: 0, untranslated: 0, notes: [], helpers: [], entries: [], included: [] };
}

export function doubtNote(message: string, file: string): Note {
  const code = "encoding-doubtful";
  return { severity: codes[code].severity, code, message, line: 1, column: 1, hint: codes[code].hint, file };
}

/** Translates one script into `output`, holding no more than a chunk of it. */
export async function convert(
  input: Input,
  output: Output,
  session: Session,
  conversion: Conversion,
  tell: (tidings: Tidings) => Promise<void> | void,
): Promise<void> {
  const script = new ScriptTranslator(session, conversion.helpersApart);
  let sql = "";
  let tidings = noTidings();

  function record(step: Step, piece: Piece, file: string): void {
    sql += step.sql;
    for (const note of notesOn(piece, file, step.diagnostics)) tidings.notes.push(note);
    if (step.helpers?.length) tidings.helpers.push(...step.helpers);
    if (!step.subject) return;
    tidings.statements++;
    if (step.diagnostics.some(({ severity }) => severity === "error")) tidings.untranslated++;
    if (conversion.wantsEntries) tidings.entries.push(entryOf(step, piece, file));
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
