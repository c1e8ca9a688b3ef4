import { afterComment, afterEnclosed, afterSpace } from "../script/scan.js";

export interface Comment {
  readonly text: string;
  /** The white space before it. */
  readonly gap: string;
}

export interface Token {
  readonly text: string;
  /** Equal for two spellings that differ only in case or in needless quotes. */
  readonly key: string;
  /** The white space directly before it. */
  readonly gap: string;
  /** The comments between the token before and this one. */
  readonly comments: readonly Comment[];
}

/** A number, a word, an operator of several characters, or any one character. */
const UNQUOTED =
  /\d+\.?\d*(?:e[+-]?\d+)?(?![\w$])|\.\d+(?:e[+-]?\d+)?|u&(?=['"])|[\p{ID_Continue}$#]+|[!^~<>:]=|[!^~<][<>]|>>|\|\||[^]/iuy;
const QUOTE_PREFIX = /^(?:[nxbq]|u&)$/i;

function afterQuoted(text: string, start: number): number {
  let end = afterEnclosed(text, start);
  // A doubled quote stands for one, inside the same token.
  while (end > start && text[end] === text[start]) end = afterEnclosed(text, end);
  return end < 0 ? text.length : end;
}

function afterToken(text: string, start: number): number {
  const isQuote = (at: number): boolean => text[at] === "'" || text[at] === '"';
  if (isQuote(start)) return afterQuoted(text, start);
  UNQUOTED.lastIndex = start;
  UNQUOTED.test(text);
  const end = UNQUOTED.lastIndex;
  return isQuote(end) && QUOTE_PREFIX.test(text.slice(start, end)) ? afterQuoted(text, end) : end;
}

/** The tokens of a statement, and where the last one ends. Comments after that are left out. */
export function tokensOf(text: string): { tokens: Token[]; end: number } {
  const tokens: Token[] = [];
  let comments: Comment[] = [];
  let end = 0;
  for (let at = 0, start = afterSpace(text, 0); start < text.length; start = afterSpace(text, at)) {
    const gap = text.slice(at, start);
    at = afterComment(text, start);
    if (at < 0) break;
    if (at > start) {
      comments.push({ text: text.slice(start, at), gap });
      continue;
    }
    end = at = afterToken(text, start);
    const written = text.slice(start, end);
    tokens.push({ text: written, key: written.replace(/^"(\w+)"$/, "$1").toUpperCase(), gap, comments });
    comments = [];
  }
  return { tokens, end };
}
