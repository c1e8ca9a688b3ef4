import { realpathSync } from "node:fs";
import type { Dialect } from "../dialects/index.js";
import { locate, schemaFindings } from "../pipeline/locate.js";
import { type Session, teaches } from "../pipeline/session.js";
import { Traces } from "../pipeline/traces.js";
import type { GivenEncoding } from "../script/decoder.js";
import { unreadableFindings } from "../pipeline/unreadable.js";
import type { Piece } from "../script/reader.js";
import { Failure } from "./failure.js";
import type { Input } from "./inputs.js";
import { doubtNote, type Note, notesOn } from "./notes.js";
import { readScript } from "./script-file.js";

/** A piece that can change how later ones are translated. */
export interface Lesson extends Piece {
  readonly file: string;
}

/** What a first reading of some scripts finds, without parsing them. */
export interface Survey {
  readonly lessons: Lesson[];
  /** The real paths of the files that they include, at any depth. */
  readonly included: string[];
  /** What may keep a definition from being known. */
  readonly notes: Note[];
}

export interface Surveying {
  readonly source: Dialect;
  readonly encoding?: GivenEncoding;
  /** Keep not only definitions, but all that a thread needs to catch up with a script that it did not translate. */
  readonly forThreads?: boolean;
}

const emptySurvey = (): Survey => ({ lessons: [], included: [], notes: [] });

async function surveyInto(found: Survey, input: Input, surveying: Surveying): Promise<void> {
  const { source, encoding, forThreads } = surveying;
  const traces = new Traces();
  await readScript(
    input,
    { client: source.client, encoding },
    {
      piece(piece, file) {
        const unreadable = unreadableFindings(piece);
        found.notes.push(...notesOn(piece, file, locate(schemaFindings(unreadable), piece)));
        // A copy, as a slice of a string would keep its whole chunk in memory.
        if (forThreads ? traces.leftBy(piece) : teaches(piece, source))
          found.lessons.push(structuredClone({ ...piece, file }));
      },
      include: (_piece, _file, realPath) => found.included.push(realPath),
      badInclude: (piece, file, errors) =>
        found.notes.push(...notesOn(piece, file, locate(schemaFindings(errors), piece))),
      doubt: (message, file) => found.notes.push(doubtNote(message, file)),
    },
  );
}

export async function surveySchema(inputs: readonly Input[], surveying: Surveying): Promise<Survey> {
  const found = emptySurvey();
  for (const input of inputs) await surveyInto(found, input, surveying);
  return found;
}

/** A survey for each input. A pipe can be read only once, so its survey is empty. */
export async function surveyEach(inputs: readonly Input[], surveying: Surveying): Promise<Survey[]> {
  const surveys: Survey[] = [];
  for (const input of inputs) {
    const found = emptySurvey();
    surveys.push(found);
    try {
      if (input.size !== undefined) await surveyInto(found, input, surveying);
    } catch (error) {
      // The second reading meets the same fault, and reports it.
      if (!(error instanceof Failure)) throw error;
    }
  }
  return surveys;
}

/** Learns the DDL of --schema, and says what could not be read. */
export function learnSchema({ lessons, notes }: Survey, session: Session): Note[] {
  const errors = lessons.flatMap((lesson) =>
    notesOn(lesson, lesson.file, locate(schemaFindings(session.learn(lesson)), lesson)),
  );
  return [...notes, ...errors];
}

/** The inputs that no other one brings in. Of scripts that include each other, the first stands. */
export function outermost(inputs: readonly Input[], surveys: readonly Survey[]): Input[] {
  const paths = inputs.map(({ path, size }) => (size === undefined ? path : realpathSync(path)));
  const includers = surveys.flatMap(({ included }, index) =>
    included.length ? [{ included: new Set(included), index }] : [],
  );
  const isIncluded = (own: number): boolean =>
    includers.some(
      ({ included, index }) =>
        index !== own &&
        included.has(paths[own] ?? "") &&
        (index < own || !surveys[own]?.included.includes(paths[index] ?? "")),
    );
  return inputs.filter((_, own) => !isIncluded(own));
}
