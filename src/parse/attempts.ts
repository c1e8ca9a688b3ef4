import { Mismatch, Parser } from "./parser.js";
import { type SqlToken, T } from "./token.js";

export type Root<Tree> = (parser: Parser) => Tree;

/** How far back from an error a keyword is suspected of being a name, and how many are. */
const SUSPECT_DISTANCE = 24;
const MOST_SUSPECTS = 4;
/** Each new attempt parses from the start, so their number is limited by the tokens that they read. */
const MOST_TOKENS_READ_AGAIN = 2_000_000;

const parser = new Parser();

/**
 * Where a word may be a keyword or a name, the keyword is tried first. If that leads to an error, as in
 * `SELECT first FROM t`, the word is read as a name for as long as that gets further.
 */
export function parseTree<Tree>(tokens: readonly SqlToken[], root: Root<Tree>): Tree | Mismatch {
  let result = attempt(tokens, root);
  const names: SqlToken[] = [];
  let allowance = MOST_TOKENS_READ_AGAIN;
  while (result instanceof Mismatch && allowance > 0) {
    const stuck: Mismatch = result;
    for (const suspect of suspects(tokens, stuck.token)) {
      allowance -= tokens.length;
      restore(tokens, [...names, suspect]);
      const other = attempt(tokens, root);
      if (other instanceof Mismatch && other.token.tokenIndex <= stuck.token.tokenIndex) continue;
      names.push(suspect);
      result = other;
      break;
    }
    if (result === stuck) break;
  }
  if (result instanceof Mismatch) restore(tokens, []);
  return result;
}

function attempt<Tree>(tokens: readonly SqlToken[], root: Root<Tree>): Tree | Mismatch {
  parser.begin(tokens);
  try {
    return root(parser);
  } catch (error) {
    return parser.mismatchOf(error);
  } finally {
    parser.begin([]);
  }
}

function suspects(tokens: readonly SqlToken[], { tokenIndex }: SqlToken): SqlToken[] {
  return tokens
    .slice(Math.max(0, tokenIndex - SUSPECT_DISTANCE), tokenIndex + 1)
    .filter((token) => token.type !== T.IDENTIFIER && (token.mayBeName || token.type === T.DATETIME_PREFIX))
    .reverse()
    .slice(0, MOST_SUSPECTS);
}

function restore(tokens: readonly SqlToken[], names: readonly SqlToken[]): void {
  for (const token of tokens) token.type = token.firstType;
  for (const token of names) token.type = T.IDENTIFIER;
}
