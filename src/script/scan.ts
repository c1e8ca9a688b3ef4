// Cheap scanning that knows only quotes and comments. Every position is an offset; -1 means "not in this text".

const QUOTE = 0x27;
const DOUBLE_QUOTE = 0x22;
const MINUS = 0x2d;
const SLASH = 0x2f;
const STAR = 0x2a;
const CLOSING_BRACKETS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}", "<": ">" };
const LINE_END = /[\r\n]/g;
const Q_PREFIX = /(?<![\w$])[qQ]'\S/y;
/** Most of a dump: no comment and no semicolon, but plain strings. A pattern crosses it faster than a loop. */
const PLAIN = /[^'"/;-]*(?:(?<![qQ])'[^']*'[^'"/;-]*){0,64}/y;
const SPACE = /\s*/y;

/** Where the line that holds `from` ends, before its line end. */
export function endOfLine(text: string, from: number): number {
  LINE_END.lastIndex = from;
  return LINE_END.test(text) ? LINE_END.lastIndex - 1 : -1;
}

function after(text: string, closer: string, from: number): number {
  const found = text.indexOf(closer, from);
  return found < 0 ? -1 : found + closer.length;
}

function afterString(text: string, at: number): number {
  if ((text.charCodeAt(at - 1) | 0x20) === 0x71) {
    Q_PREFIX.lastIndex = at - 1;
    if (Q_PREFIX.test(text)) {
      const opener = text.charAt(at + 1);
      return after(text, `${CLOSING_BRACKETS[opener] ?? opener}'`, at + 2);
    }
  }
  return after(text, "'", at + 1);
}

/** The end of the comment that starts at `at`, or `at` if none does. */
export function afterComment(text: string, at: number): number {
  const code = text.charCodeAt(at);
  if (code === MINUS && text.charCodeAt(at + 1) === MINUS) return endOfLine(text, at);
  if (code === SLASH && text.charCodeAt(at + 1) === STAR) return after(text, "*/", at + 2);
  return at;
}

/** The end of the string, quoted name or comment that starts at `at`, or `at` if none does. */
export function afterEnclosed(text: string, at: number): number {
  const code = text.charCodeAt(at);
  if (code === QUOTE) return afterString(text, at);
  return code === DOUBLE_QUOTE ? after(text, '"', at + 1) : afterComment(text, at);
}

function mayEnclose(code: number): boolean {
  return code === QUOTE || code === DOUBLE_QUOTE || code === MINUS || code === SLASH;
}

export function afterSpace(text: string, from: number): number {
  SPACE.lastIndex = from;
  return SPACE.test(text) ? SPACE.lastIndex : from;
}

/** Skips white space and closed comments. */
export function afterTrivia(text: string, from: number): number {
  for (let at = from; ;) {
    at = afterSpace(text, at);
    const end = afterComment(text, at);
    if (end <= at) return at;
    at = end;
  }
}

/** The next terminator outside quotes and comments. */
export function findTerminator(text: string, from: number, terminator: string): number {
  const first = terminator.charCodeAt(0);
  for (let at = from; at < text.length; at++) {
    PLAIN.lastIndex = at;
    if (terminator === ";" && PLAIN.test(text)) at = PLAIN.lastIndex;
    const code = text.charCodeAt(at);
    if (mayEnclose(code)) {
      const end = afterEnclosed(text, at);
      if (end < 0) return -1;
      if (end > at) {
        at = end - 1;
        continue;
      }
    }
    if (code === first && text.startsWith(terminator, at)) return at;
  }
  return -1;
}

export interface Span {
  readonly kind: "string" | "name" | "comment";
  readonly start: number;
  readonly end: number;
  readonly closed: boolean;
}

/** The strings, quoted names and comments of a text. */
export function* enclosedSpans(text: string): Generator<Span> {
  for (let start = 0; start < text.length; start++) {
    const code = text.charCodeAt(start);
    const end = mayEnclose(code) ? afterEnclosed(text, start) : start;
    if (end === start) continue;
    const kind = code === QUOTE ? "string" : code === DOUBLE_QUOTE ? "name" : "comment";
    yield { kind, start, end: end < 0 ? text.length : end, closed: end >= 0 || code === MINUS };
    if (end < 0) return;
    start = end - 1;
  }
}

/** The comments of a text, with their delimiters. */
export function commentsOf(text: string): string[] {
  if (!text) return [];
  const comments = [...enclosedSpans(text)].filter((span) => span.kind === "comment");
  return comments.map(({ start, end }) => text.slice(start, end).trimEnd());
}

/** Changes what is outside quotes by `code`, and what is inside comments by `comment`. */
function mapUnquoted(
  text: string,
  code: (part: string) => string,
  comment: (part: string) => string,
): string {
  let result = "";
  let at = 0;
  for (const { kind, start, end } of enclosedSpans(text)) {
    const enclosed = text.slice(start, end);
    result += code(text.slice(at, start)) + (kind === "comment" ? comment(enclosed) : enclosed);
    at = end;
  }
  return result + code(text.slice(at));
}

export function mapComments(text: string, change: (comment: string) => string): string {
  return mapUnquoted(text, (code) => code, change);
}

/** Line ends inside quotes are data, and stay. */
export function withLineFeeds(text: string): string {
  const toLineFeeds = (part: string): string => part.replace(/\r\n?/g, "\n");
  return text.includes("\r") ? mapUnquoted(text, toLineFeeds, toLineFeeds) : text;
}
