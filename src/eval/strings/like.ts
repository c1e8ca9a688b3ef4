import { fail } from "../failure.js";
import type { Units } from "./units.js";

export const [PERCENT, UNDERSCORE] = [0x25, 0x5f];

/** A unit that stands for itself, or a wildcard. */
export type LikeToken = number | "%" | "_";

/** Where escapes are not checked, one may stand before any character. */
export function parseLike(pattern: Units, escape: number | undefined, checksEscapes: boolean): LikeToken[] {
  const tokens: LikeToken[] = [];
  let isEscaped = false;
  for (const unit of pattern) {
    if (isEscaped && checksEscapes && unit !== PERCENT && unit !== UNDERSCORE && unit !== escape)
      fail("22025", "the escape character stands before an ordinary one");
    if (isEscaped) tokens.push(unit);
    else if (unit !== escape) tokens.push(unit === PERCENT ? "%" : unit === UNDERSCORE ? "_" : unit);
    isEscaped = !isEscaped && unit === escape;
  }
  return isEscaped ? fail("22025", "the pattern ends with its escape character") : tokens;
}

export function matchesLike(whole: Units, tokens: readonly LikeToken[]): boolean {
  let [unit, token] = [0, 0];
  // Only the last % is ever tried again, so the time stays quadratic at worst.
  let retry: { unit: number; token: number } | undefined;
  while (unit < whole.length) {
    if (tokens[token] === "%") retry = { unit, token: ++token };
    else if (tokens[token] === "_" || tokens[token] === whole[unit]) [unit, token] = [unit + 1, token + 1];
    else if (retry) [unit, token] = [++retry.unit, retry.token];
    else return false;
  }
  return tokens.slice(token).every((each) => each === "%");
}
