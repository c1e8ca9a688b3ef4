import type { ClientFacts } from "../dialects/facts/client.js";
import { advance, type Position } from "./position.js";
import { findRoutineEnd, mayBeCompound } from "./routine-end.js";
import {
  afterComment,
  afterSpace,
  afterTrivia,
  commentsOf,
  enclosedSpans,
  findTerminator,
  type Span,
  withLineFeeds,
} from "./scan.js";
import { readSetTerm } from "./terminator.js";

/** In UTF-16 units. */
export const MAX_STATEMENT_LENGTH = 32 * 1024 * 1024;
/** How much text must follow a statement before its end is certain. */
const LOOKAHEAD = 256;
const NO_COMMENTS: readonly string[] = [];

/** A statement or a client command, with its comments; or comments alone. Its position is that of `text`. */
export interface Piece extends Position {
  /** Without the terminator. */
  readonly text: string;
  /** The offset of the first word: the length of `text` if there is none. */
  readonly start: number;
  /** Comments on the terminator's line, after it. */
  readonly trailing: readonly string[];
  readonly unclosed?: Span;
  /** A part of a statement that is too long to hold. */
  readonly overflow?: "first" | "more";
}

/** Where a piece's text ends, and where its terminator does. */
interface Bounds {
  readonly end: number;
  readonly next: number;
  readonly terminator?: string;
}

/** Cuts a script into pieces, as its client would, from chunks of any size. */
export class ScriptReader {
  private buffer = "";
  /** How much of the buffer has been read. */
  private offset = 0;
  private position: Position = { line: 1, column: 1 };
  /** An unfinished statement is scanned again only when it has doubled, which keeps reading linear. */
  private retryAt = 0;
  private overflowing = false;

  constructor(
    private readonly client: ClientFacts,
    public terminator = ";",
  ) {}

  *push(chunk: string): Generator<Piece> {
    this.append(chunk);
    if (this.buffer.length < this.retryAt) return;
    yield* this.pieces(false);
    this.retryAt = Math.min(2 * (this.buffer.length - this.offset), MAX_STATEMENT_LENGTH + 2 * LOOKAHEAD);
  }

  *end(lastChunk = ""): Generator<Piece> {
    this.append(lastChunk);
    const controlZ = this.buffer.indexOf("\x1a", this.buffer.length - LOOKAHEAD);
    if (controlZ >= 0 && !this.buffer.slice(controlZ).replaceAll("\x1a", "").trim()) {
      this.buffer = this.buffer.slice(0, controlZ);
    }
    yield* this.pieces(true);
  }

  /** The position after all the text so far. */
  get reached(): Position {
    return advance(this.position, this.buffer.slice(this.offset));
  }

  private append(chunk: string): void {
    const isFirst = !this.buffer && this.position.line === 1 && this.position.column === 1;
    this.buffer = this.buffer.slice(this.offset) + (isFirst ? chunk.replace(/^\ufeff/, "") : chunk);
    this.offset = 0;
  }

  private *pieces(isLast: boolean): Generator<Piece> {
    const text = this.buffer;
    for (;;) {
      const from = afterSpace(text, this.offset);
      if (from === text.length) return;
      const first = afterTrivia(text, from);
      const bounds = this.bounds(first);
      const next = bounds && afterTrailingComments(text, bounds.next);
      const isSettled = next !== undefined && next >= 0 && next + LOOKAHEAD <= text.length;
      if (!isSettled && !isLast) {
        if (text.length - from > MAX_STATEMENT_LENGTH + LOOKAHEAD) yield this.spill(from);
        return;
      }
      const piece = bounds
        ? this.take(from, first, bounds, next === undefined || next < 0 ? endOfRest(text, bounds.next) : next)
        : this.takeRest(from, first);
      if (piece.text || piece.trailing.length) yield piece;
    }
  }

  private bounds(first: number): Bounds | undefined {
    const { buffer: text, terminator } = this;
    const boundsAt = (end: number, length: number): Bounds | undefined =>
      end < 0 ? undefined : { end, next: end + length };
    if (text[first] === "@" && terminator[0] !== "@")
      return boundsAt(findTerminator(text, first + 1, "@"), 1);
    const change = readSetTerm(text, first, terminator);
    if (change) return { end: first, next: change.end, terminator: change.terminator };
    if (terminator === ";" && mayBeCompound(text, first)) {
      return boundsAt(findRoutineEnd(text, first, this.client.bareBodies), 1);
    }
    return boundsAt(findTerminator(text, first, terminator), terminator.length);
  }

  private take(from: number, first: number, bounds: Bounds, next: number): Piece {
    const { buffer } = this;
    const isBlock = buffer[first] === "@" && first < bounds.end;
    const written = isBlock
      ? `${buffer.slice(from, first)} ${buffer.slice(first + 1, bounds.end)}`
      : buffer.slice(from, bounds.end);
    const text = withLineFeeds(written.trimEnd());
    const trailing =
      next > bounds.next ? commentsOf(withLineFeeds(buffer.slice(bounds.next, next))) : NO_COMMENTS;
    const { line, column } = this.consume(from, next);
    const start = first >= bounds.end ? text.length : afterTrivia(text, 0);
    const piece = { text, start, trailing, line, column };
    const overflow = this.overflowing ? "more" : text.length > MAX_STATEMENT_LENGTH ? "first" : undefined;
    this.terminator = bounds.terminator ?? this.terminator;
    this.overflowing = false;
    return overflow ? { ...piece, overflow } : piece;
  }

  /** The last statement needs no terminator, but its quotes and comments must be closed. */
  private takeRest(from: number, first: number): Piece {
    const { length } = this.buffer;
    const piece = this.take(from, first, { end: length, next: length }, length);
    let last: Span | undefined;
    for (const span of enclosedSpans(piece.text)) last = span;
    if (last && !last.closed) return { ...piece, unclosed: last };
    const onlyComments = piece.text.startsWith("--", piece.start);
    return onlyComments ? { ...piece, start: piece.text.length } : piece;
  }

  /** Hands on most of an endless statement. A quote that is open at the cut is opened again after it. */
  private spill(from: number): Piece {
    const written = this.buffer.slice(from);
    let cut = written.length - LOOKAHEAD;
    if (/[\udc00-\udfff]/.test(written.charAt(cut))) cut--;
    let opener = "";
    for (const { kind, start, end } of enclosedSpans(written)) {
      if (start >= cut) break;
      if (end <= cut) continue;
      if (end < written.length) cut = end;
      else opener = written.slice(start, start + (kind === "comment" ? 2 : 1));
    }
    const overflow = this.overflowing ? "more" : "first";
    const { line, column } = this.consume(from, from + cut);
    this.buffer = opener + written.slice(cut);
    this.offset = 0;
    this.overflowing = true;
    return { text: written.slice(0, cut), start: 0, trailing: NO_COMMENTS, line, column, overflow };
  }

  /** Reads on to `next`, and returns the position of `from`. */
  private consume(from: number, next: number): Position {
    const start = advance(this.position, this.buffer.slice(this.offset, from));
    this.position = advance(start, this.buffer.slice(from, next));
    this.offset = next;
    return start;
  }
}

/** Takes in the comments that close the terminator's line. Returns -1 if the text ends inside one. */
function afterTrailingComments(text: string, from: number): number {
  for (let at = from, taken = from; ; taken = at) {
    while (text[at] === " " || text[at] === "\t") at++;
    const end = afterComment(text, at);
    if (end < 0) return -1;
    // A comment with a statement after it on the same line belongs to that statement.
    if (end === at) return at === text.length || text[at] === "\n" || text[at] === "\r" ? taken : from;
    at = end;
  }
}

/** At the end of the script, a line comment needs no line end; a block comment is left to be reported. */
function endOfRest(text: string, from: number): number {
  return text.startsWith("--", afterTrivia(text, from)) ? text.length : from;
}
