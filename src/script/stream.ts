import { commandOf, encodingOf } from "./commands.js";
import { type DecoderSettings, EncodingError, ScriptDecoder } from "./decoder.js";
import type { Position } from "./position.js";
import { type Piece, ScriptReader } from "./reader.js";

/** Bytes that fit no encoding, and where they stand. */
export class UndecodableError extends Error {
  constructor(
    readonly fault: EncodingError,
    readonly position: Position,
  ) {
    super(`Line ${position.line}: ${fault.message}`);
  }
}

/** Decodes a script and cuts it into pieces, chunk by chunk. */
export class ScriptStream {
  private readonly reader: ScriptReader;
  private readonly decoder: ScriptDecoder;

  /** An included script starts with its includer's terminator and SET NAMES, and hands the terminator back. */
  constructor(
    private readonly settings: DecoderSettings,
    private readonly includer?: ScriptStream,
  ) {
    this.reader = new ScriptReader(settings.client, includer?.reader.terminator);
    this.decoder = new ScriptDecoder(settings, includer?.decoder.declared);
  }

  push(chunk: string | Uint8Array): Generator<Piece> {
    return this.read(typeof chunk === "string" ? [chunk] : this.decoder.decode(chunk, false));
  }

  *end(): Generator<Piece> {
    yield* this.read(this.decoder.decode(new Uint8Array(), true));
    yield* this.noticingEncodings(this.reader.end());
    if (this.includer) this.includer.reader.terminator = this.reader.terminator;
  }

  private *read(texts: Iterable<string>): Generator<Piece> {
    try {
      for (const text of texts) yield* this.noticingEncodings(this.reader.push(text));
    } catch (error) {
      throw error instanceof EncodingError ? new UndecodableError(error, this.reader.reached) : error;
    }
  }

  private *noticingEncodings(pieces: Iterable<Piece>): Generator<Piece> {
    for (const piece of pieces) {
      const command = commandOf(piece, this.settings.client);
      const name = command && encodingOf(command);
      if (name) this.decoder.declare(name);
      yield piece;
    }
  }
}
