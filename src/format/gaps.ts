// The printer respells: INT becomes INTEGER, and needless parentheses go. A formatter must not, so it takes
// from the printed text only the white space, and lays the written tokens out by that.
import type { Token } from "./tokens.js";

const CLOSERS = /^[),;]$/;
const BEFORE_STATEMENT = /^(;|BEGIN|END)$/;

/** A gap is "", " ", or a line end and the next line's indentation. */
export function startsLine(gap: string): boolean {
  return gap.includes("\n");
}

function printedGap({ gap }: Token): string {
  return startsLine(gap) ? gap.slice(gap.lastIndexOf("\n")) : gap && " ";
}

function writtenGap(before: Token, token: Token): string {
  if (before.text === "(" || CLOSERS.test(token.text)) return "";
  return token.gap || before.text === "," ? " " : "";
}

/**
 * The gaps in a stretch where the two texts differ. Both lists end with the token at which they agree again.
 * Where the printed stretch starts a line, the written one does too.
 */
function stretchGaps(
  first: Token,
  written: readonly Token[],
  printed: readonly Token[],
  step: string,
): string[] {
  const gaps = printed.map(printedGap);
  const line = gaps.findLast(startsLine);
  const replacesLineStart = gaps.length > 1 && startsLine(gaps[0] ?? "");
  let hasLine = false;
  return written.map((token, index) => {
    const before = written[index - 1] ?? first;
    const isLast = index === written.length - 1;
    if (!isLast && token.key === "BEGIN") return (line ?? "\n").replace(step, "");
    if (!isLast && token.key === "END") return line ?? "\n";
    const opensGroup = token.text === "(" && written[index + 1]?.text !== ")";
    const opensLine = isLast || replacesLineStart || opensGroup || startsLine(token.gap);
    const takesLine = BEFORE_STATEMENT.test(before.key) || (opensLine && !hasLine);
    if (!line && opensGroup && gaps[0] === " " && before.text !== "(") return " ";
    if (!line || !takesLine || /^[,;]$/.test(token.text)) return writtenGap(before, token);
    hasLine = true;
    return line;
  });
}

/** The gap before each written token. `places` says which printed token each one is, or -1. */
export function gapsOf(
  written: readonly Token[],
  printed: readonly Token[],
  places: readonly number[],
  step: string,
): string[] {
  const gaps = [""];
  let lastPlace = places[0] ?? -1;
  for (let index = 1; index < written.length; index++) {
    const place = places[index] ?? -1;
    const before = written[gaps.length - 1];
    if (!before || (place < 0 && index < written.length - 1)) continue;
    const ours = written.slice(gaps.length, index + 1);
    const theirs = printed.slice(lastPlace + 1, place < 0 ? undefined : place + 1);
    const agree = place >= 0 && ours.length === 1 && theirs.length === 1;
    for (const gap of agree ? theirs.map(printedGap) : stretchGaps(before, ours, theirs, step))
      gaps.push(gap);
    lastPlace = place;
  }
  return gaps;
}
