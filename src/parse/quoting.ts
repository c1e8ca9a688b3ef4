import { ParseFailure } from "./failure.js";

const CLOSING: Record<string, string> = { "(": ")", "[": "]", "{": "}", "<": ">" };

/** What stands between the quotes, after a prefix of the given length. */
export function unquote(written: string, prefixLength = 0): string {
  const quote = written.charAt(prefixLength);
  const inner = written.slice(prefixLength + 1, -1);
  return inner.includes(quote) ? inner.split(quote + quote).join(quote) : inner;
}

/** Reads the `Q'{...}'` that begins at `start`. */
export function readQString(text: string, start: number): { value: string; end: number } {
  const opening = String.fromCodePoint(text.codePointAt(start + 2) ?? 0);
  const closing = `${CLOSING[opening] ?? opening}'`;
  const from = start + 2 + opening.length;
  const to = text.indexOf(closing, from);
  if (to < 0) throw new ParseFailure("this string is never closed", start);
  return { value: text.slice(from, to), end: to + closing.length };
}

/** Resolves the `\00E9` and `\+01F600` of a `U&` string or name. */
export function resolveUnicodeEscapes(value: string, escape: string, at: number): string {
  let resolved = "";
  let from = 0;
  for (let found = value.indexOf(escape); found >= 0; found = value.indexOf(escape, from)) {
    const rest = value.slice(found + 1, found + 8);
    const sequence = rest.startsWith(escape) ? escape : /^(\+[\da-f]{6}|[\da-f]{4})/i.exec(rest)?.[0];
    const codePoint = sequence === escape ? escape.charCodeAt(0) : parseInt(sequence ?? "", 16);
    if (!sequence || codePoint > 0x10ffff) throw new ParseFailure("this Unicode escape is not valid", at);
    resolved += value.slice(from, found) + String.fromCodePoint(codePoint);
    from = found + 1 + sequence.length;
  }
  return resolved + value.slice(from);
}
