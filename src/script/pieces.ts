import { commandOf, encodingOf } from "./commands.js";
import { type DecoderSettings, EncodingError, ScriptDecoder } from "./decoder.js";
import type { Position } from "./position.js";
import { type Piece, ScriptReader } from "./reader.js";

/** Bytes that fit no encoding, and where they stand. */
export class UndecodableError extends Error {
  constructor(
    readonly reason: string,
    readonly position: Position,
  ) {
    super(`Line ${position.line}: ${reason}`);
  }
}

/** Decodes and cuts a stream. Each batch of pieces must be read to its end before the next is asked for. */
export async function* piecesOf(
  chunks: AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array>,
  settings: DecoderSettings,
): AsyncGenerator<Iterable<Piece>> {
  const reader = new ScriptReader(settings.client);
  const decoder = new ScriptDecoder(settings);

  function* noticingEncodings(pieces: Iterable<Piece>): Generator<Piece> {
    for (const piece of pieces) {
      const command = commandOf(piece, settings.client);
      const name = command && encodingOf(command);
      if (name) decoder.declare(name);
      yield piece;
    }
  }

  function* read(chunk: string | Uint8Array, isLast: boolean): Generator<Piece> {
    try {
      for (const text of typeof chunk === "string" ? [chunk] : decoder.decode(chunk, isLast)) {
        yield* noticingEncodings(reader.push(text));
      }
    } catch (error) {
      throw error instanceof EncodingError ? new UndecodableError(error.message, reader.reached) : error;
    }
    if (isLast) yield* reader.end();
  }

  for await (const chunk of chunks) yield read(chunk, false);
  yield read(new Uint8Array(), true);
}
