import { realpathSync } from "node:fs";
import { locate, schemaFindings } from "../pipeline/locate.js";
import { type Session, teaches } from "../pipeline/session.js";
import type { GivenEncoding } from "../script/decoder.js";
import type { Piece } from "../script/reader.js";
import { doubtNote } from "./convert.js";
import { Failure } from "./failure.js";
import type { Input } from "./inputs.js";
import { type Note, notesOn } from "./notes.js";
import { readScript } from "./script-file.js";

/** What a first reading of a script finds, without parsing it. */
export interface Survey {
  /** The pieces that define something. */
  readonly lessons: readonly Piece[];
  /** The real paths of the files that it includes, at any depth. */
  readonly included: readonly string[];
}

/** A copy, as a slice of a string would keep its whole chunk in memory. */
function detached(piece: Piece): Piece {
  return structuredClone(piece);
}

export async function survey(input: Input, session: Session, encoding?: GivenEncoding): Promise<Survey> {
  const lessons: Piece[] = [];
  const included: string[] = [];
  if (input.size === undefined) return { lessons, included };
  try {
    await readScript(
      input,
      { client: session.source.client, encoding },
      {
        piece: (piece) => void (teaches(piece, session.source) && lessons.push(detached(piece))),
        include: (_piece, _file, realPath) => included.push(realPath),
      },
    );
  } catch (error) {
    // The translation meets the same fault, and reports it.
    if (!(error instanceof Failure)) throw error;
  }
  return { lessons, included };
}

/** Learns the DDL of --schema, and says what could not be read. */
export async function learnSchema(
  inputs: readonly Input[],
  session: Session,
  encoding?: GivenEncoding,
): Promise<Survey & { notes: Note[] }> {
  const found = { lessons: [] as Piece[], included: [] as string[], notes: [] as Note[] };
  const note = (piece: Piece, file: string, errors: Parameters<typeof schemaFindings>[0]): void =>
    void found.notes.push(...notesOn(piece, file, locate(schemaFindings(errors), piece)));
  for (const input of inputs) {
    await readScript(
      input,
      { client: session.source.client, encoding },
      {
        piece(piece, file) {
          if (teaches(piece, session.source)) found.lessons.push(detached(piece));
          note(piece, file, session.learn(piece));
        },
        include: (_piece, _file, realPath) => found.included.push(realPath),
        badInclude: note,
        doubt: (message, file) => found.notes.push(doubtNote(message, file)),
      },
    );
  }
  return found;
}

/** Whether another script of the run brings this one in. Of scripts that include each other, the first stands. */
export function isIncludedElsewhere(inputs: readonly Input[], surveys: readonly Survey[]): boolean[] {
  const paths = inputs.map(({ path, size }) => (size === undefined ? path : realpathSync(path)));
  const includers = surveys.flatMap(({ included }, index) =>
    included.length ? [{ included: new Set(included), index }] : [],
  );
  return paths.map((path, own) =>
    includers.some(
      ({ included, index }) =>
        index !== own &&
        included.has(path) &&
        (index < own || !surveys[own]?.included.includes(paths[index] ?? "")),
    ),
  );
}
