import type { Diagnostic } from "./diagnostics/diagnostic.js";
import { locate, schemaFindings } from "./pipeline/locate.js";
import { checkText, type Options } from "./pipeline/options.js";
import { ScriptTranslator } from "./pipeline/script.js";
import { Session } from "./pipeline/session.js";
import type { Translation } from "./pipeline/translation.js";
import { unreadableFindings } from "./pipeline/unreadable.js";
import { type Piece, ScriptReader } from "./script/reader.js";
import { ScriptStream } from "./script/stream.js";

/** Translates script after script, remembering the definitions that it has read and the helpers it has written. */
export interface Translator {
  /** Translates a whole script, or one statement with no terminator. Bad SQL gives diagnostics. */
  translate(sql: string): Translation;
}

/** Makes a translator. Throws a TypeError for a bad option. */
export function createTranslator(options: Options): Translator {
  const session = new Session(options);
  const aboutSchema = learnSchema(session, options.schema);
  return {
    translate(sql) {
      checkText(sql);
      const script = new ScriptTranslator(session);
      const pieces = new ScriptReader(session.source.client).end(sql);
      const translation = translatePieces(script, pieces, aboutSchema.splice(0));
      translation.sql += script.finish();
      return translation;
    },
  };
}

/** Translates a script. Bad SQL gives diagnostics; only a bad option throws, a TypeError. */
export function translate(sql: string, options: Options): Translation {
  return createTranslator(options).translate(sql);
}

/**
 * Translates a script of any size in bounded memory. Chunks may be cut anywhere, and the parts that come out add
 * up to what `translate` gives. Bytes must be UTF-8 or UTF-16: others end the iteration with an error.
 */
export async function* translateStream(
  chunks: AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array>,
  options: Options,
): AsyncGenerator<Translation, void> {
  const session = new Session(options);
  const aboutSchema = learnSchema(session, options.schema);
  const script = new ScriptTranslator(session);
  const stream = new ScriptStream({ client: session.source.client });
  for await (const chunk of chunks) {
    const part = translatePieces(script, stream.push(chunk), aboutSchema.splice(0));
    if (part.sql || part.diagnostics.length) yield part;
  }
  const last = translatePieces(script, stream.end(), aboutSchema);
  yield { ...last, sql: last.sql + script.finish() };
}

function translatePieces(
  script: ScriptTranslator,
  pieces: Iterable<Piece>,
  diagnostics: Diagnostic[],
): Translation {
  const translation: Translation = { sql: "", statements: [], diagnostics };
  for (const piece of pieces) {
    const step = script.translate(piece);
    translation.sql += step.sql;
    for (const statement of step.statements) translation.statements.push(statement);
    for (const diagnostic of step.diagnostics) diagnostics.push(diagnostic);
  }
  return translation;
}

/** A diagnostic's place is in the SQL being translated, so those about the schema give theirs in words. */
function learnSchema(session: Session, schema = ""): Diagnostic[] {
  return [...new ScriptReader(session.source.client).end(schema)]
    .flatMap((piece) =>
      locate(schemaFindings([...unreadableFindings(piece), ...session.learn(piece)]), piece),
    )
    .map(({ line, message, ...rest }) => ({
      ...rest,
      message: `in line ${line} of the schema: ${message}`,
      line: 1,
      column: 1,
    }));
}
