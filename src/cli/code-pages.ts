import { createRequire } from "node:module";
import type { CodePage } from "../script/decoder.js";
import { masked } from "../script/secrets.js";

/** Firebird's names that iconv-lite does not know by itself. */
const ALIASES: readonly (readonly [RegExp, string])[] = [
  [/^DOS_?(\d+)$/i, "cp$1"],
  [/^WIN_(\d+)$/i, "win$1"],
  [/^(SJIS_0208|SJIS|CP943C)$/i, "shiftjis"],
  [/^EUCJ(_0208)?$/i, "eucjp"],
  [/^(KSC_5601|KSC5601)$/i, "cp949"],
  [/^CYRL$/i, "win1251"],
  [/^ANSI$/i, "win1252"],
];

const LIKELY = ["win1252", "win1251", "win1250"];

/** The tables are large, so they are loaded only for a script that needs them. */
export function codePage(name: string): CodePage | undefined {
  const iconv = createRequire(import.meta.url)("iconv-lite") as typeof import("iconv-lite");
  const known = ALIASES.reduce((label, [pattern, alias]) => label.replace(pattern, alias), name);
  if (/^(base64|hex|binary)$/i.test(known) || !iconv.encodingExists(known)) return undefined;
  const decoder = iconv.getDecoder(known);
  return { write: (bytes) => decoder.write(Buffer.from(bytes)), end: () => decoder.end() };
}

/** Any code page reads any bytes, so a guess would garble them in silence. A reader knows the right word at once. */
export function encodingHint(bytes: Uint8Array = new Uint8Array()): string {
  const words =
    masked(Buffer.from(bytes).toString("latin1")).match(/[a-z]{0,12}[\x80-\xff][a-z\x80-\xff]{0,20}/gi) ?? [];
  const word = Buffer.from(words.find(({ length }) => length > 4) ?? words[0] ?? "", "latin1");
  const readings = LIKELY.map((name) => `"${codePage(name)?.write(word)}" in ${name}`);
  const hint = "Name the file's encoding with --encoding.";
  return word.length ? `${hint} One of its words reads ${readings.join(", ")}.` : hint;
}
