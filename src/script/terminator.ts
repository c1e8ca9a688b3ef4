import { afterTrivia } from "./scan.js";

const SET_TERM = /SET\s+TERM(?:I(?:N(?:A(?:T(?:OR?)?)?)?)?)?\b(?!\s*=)/iy;
const WORD = /\S{1,32}/y;
const NEXT_WORD = /[ \t]*[^\s\w/-]*/y;

function matchAt(pattern: RegExp, text: string, at: number): string {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0] ?? "";
}

/**
 * Reads the SET TERM at `at`, if there is one. It is more lenient than isql: scripts that were pasted together
 * often set the terminator that is already in force, or leave out the one that ends the command.
 */
export function readSetTerm(
  text: string,
  at: number,
  current: string,
): { terminator: string; end: number } | undefined {
  const command = matchAt(SET_TERM, text, at);
  if (!command) return undefined;
  const start = afterTrivia(text, at + command.length);
  const word = matchAt(WORD, text, start);
  const joined = word.indexOf(current);
  if (joined > 0) return { terminator: word.slice(0, joined), end: start + joined + current.length };

  const wordEnd = start + word.length;
  const next = afterTrivia(text, wordEnd);
  if (text.startsWith(current, next)) return { terminator: word, end: next + current.length };
  const terminator = joined === 0 || !word ? current : word;
  return { terminator, end: wordEnd + matchAt(NEXT_WORD, text, wordEnd).length };
}
