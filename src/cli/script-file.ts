import { createReadStream, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { type Finding, Findings } from "../diagnostics/findings.js";
import type { ClientFacts } from "../dialects/facts/client.js";
import { commandOf, includedFile } from "../script/commands.js";
import type { GivenEncoding } from "../script/decoder.js";
import type { Piece } from "../script/reader.js";
import { ScriptStream, UndecodableError } from "../script/stream.js";
import { codePage, encodingHint } from "./code-pages.js";
import { Failure, fileFailure } from "./failure.js";
import { type Input, isInside, nameOf, STANDARD_INPUT } from "./inputs.js";

export interface Reading {
  readonly client: ClientFacts;
  readonly encoding?: GivenEncoding;
}

/** Told what a script holds, with the files that it includes in their places. */
export interface ScriptVisitor {
  piece(piece: Piece, file: string): void;
  /** An INPUT or READ that is about to be followed. */
  include?(piece: Piece, file: string, realPath: string): void;
  /** One that cannot be. */
  badInclude?(piece: Piece, file: string, findings: readonly Finding[]): void;
  doubt?(message: string, file: string): void;
  /** After each chunk: the time to write, and to wait for a slow reader. */
  pause?(bytesRead: number): Promise<void>;
}

interface OpenFile {
  readonly path: string;
  readonly stream: ScriptStream;
  readonly includer?: OpenFile;
}

function realPathOf(path: string): string | undefined {
  try {
    return realpathSync(path);
  } catch {
    return undefined;
  }
}

function whyNotFollowed(path: string, root: string, from: OpenFile): string | undefined {
  const real = realPathOf(path);
  if (!isInside(real ? realpathSync(root) : root, real ?? path)) return "is outside the input's folder";
  if (!real || !statSync(real).isFile()) return "was not found";
  for (let open: OpenFile | undefined = from; open; open = open.includer) {
    if (realPathOf(open.path) === real) return "includes itself";
  }
  return undefined;
}

/** Reads a script in chunks, following INPUT and READ within the input's folder. */
export async function readScript(input: Input, reading: Reading, visitor: ScriptVisitor): Promise<void> {
  async function follow(piece: Piece, name: string, from: OpenFile): Promise<void> {
    const portable = name.replaceAll("\\", "/");
    const path = isAbsolute(portable) ? portable : join(dirname(from.path), portable);
    const reason = whyNotFollowed(path, input.root, from);
    if (reason) {
      const { report, all } = new Findings();
      report("include-failed", `${name} ${reason}`);
      return visitor.badInclude?.(piece, nameOf(from.path), all);
    }
    visitor.include?.(piece, nameOf(from.path), realpathSync(path));
    await read(path, from);
  }

  async function visit(pieces: Iterable<Piece>, file: OpenFile): Promise<void> {
    for (const piece of pieces) {
      const command = piece.unclosed || piece.overflow ? undefined : commandOf(piece, reading.client);
      if (command?.effect === "include") await follow(piece, includedFile(command), file);
      else visitor.piece(piece, nameOf(file.path));
    }
  }

  async function read(path: string, includer?: OpenFile): Promise<void> {
    const name = nameOf(path);
    const onDoubt = (message: string): void => visitor.doubt?.(message, name);
    const stream = new ScriptStream({ ...reading, codePage, onDoubt }, includer?.stream);
    const file = { path, stream, includer };
    const chunks: AsyncIterable<Buffer> = path === STANDARD_INPUT ? process.stdin : createReadStream(path);
    try {
      for await (const chunk of chunks) {
        await visit(stream.push(chunk), file);
        await visitor.pause?.(includer ? 0 : chunk.length);
      }
      await visit(stream.end(), file);
    } catch (error) {
      if (!(error instanceof UndecodableError)) throw fileFailure("read", name, error);
      throw new Failure(
        error.fault.message,
        encodingHint(error.fault.bytes),
        `${name}:${error.position.line}:${error.position.column}`,
      );
    }
  }

  await read(input.path);
}
