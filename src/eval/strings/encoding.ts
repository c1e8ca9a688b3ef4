import { isUnicode, LATIN1 } from "../../dialects/character-sets.js";
import { fail, NotEvaluable } from "../failure.js";
import { textOf, unitsOf } from "./units.js";

const LABELS: Readonly<Record<string, string>> = {
  KOI8R: "koi8-r",
  KOI8U: "koi8-u",
  DOS866: "ibm866",
  TIS620: "tis-620",
};

const codePages = new Map<string, ReadonlyMap<number, number> | undefined>();

export function isAscii(text: string): boolean {
  return !/[\u0080-\uffff]/.test(text);
}

function buildCodePage(characterSet: string): ReadonlyMap<number, number> | undefined {
  const octets = Array.from({ length: characterSet === "ASCII" ? 128 : 256 }, (_, octet) => octet);
  if (characterSet === "ASCII" || characterSet === LATIN1)
    return new Map(octets.map((octet) => [octet, octet]));
  const label = characterSet.replace(/^WIN(?=125)/, "windows-").replace(/^ISO8859_/, "iso-8859-");
  if (label === characterSet && !(label in LABELS)) return;
  // In a stream, no version of Node takes its shortcut of reading windows-1252 as Latin-1.
  const characters = new TextDecoder(LABELS[label] ?? label).decode(Uint8Array.from(octets), {
    stream: true,
  });
  return new Map(unitsOf(characters).flatMap((code, octet) => (code === 0xfffd ? [] : [[code, octet]])));
}

/** From code point to octet, for the sets of one octet a character that are known here. */
function codePage(characterSet: string): ReadonlyMap<number, number> | undefined {
  if (!codePages.has(characterSet)) codePages.set(characterSet, buildCodePage(characterSet));
  return codePages.get(characterSet);
}

/** NONE holds whatever the client sends, which is taken to be UTF-8. */
function holdsUtf8(characterSet: string): boolean {
  return isUnicode(characterSet) || characterSet === "NONE";
}

/** Undefined where the set's characters are not known here. */
export function fitsCharacterSet(text: string, characterSet: string): boolean | undefined {
  if (holdsUtf8(characterSet) || isAscii(text)) return true;
  const page = codePage(characterSet);
  return page && unitsOf(text).every((code) => page.has(code));
}

export function encodeText(text: string, characterSet: string): Uint8Array {
  if (holdsUtf8(characterSet) || isAscii(text)) return new TextEncoder().encode(text);
  const page = codePage(characterSet);
  if (!page) throw new NotEvaluable(`text in ${characterSet}`);
  return Uint8Array.from(
    unitsOf(text),
    (code) => page.get(code) ?? fail("22018", `${characterSet} lacks a character`),
  );
}

/** Undefined where the octets are no text of the set, or its characters are not known here. */
export function decodeText(octets: Uint8Array, characterSet: string): string | undefined {
  if (octets.every((octet) => octet < 0x80)) return textOf(Array.from(octets));
  if (holdsUtf8(characterSet)) {
    const text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(octets);
    return encodeText(text, characterSet).join() === octets.join() ? text : undefined;
  }
  const codes = new Map([...(codePage(characterSet) ?? [])].map(([code, octet]) => [octet, code]));
  const units = Array.from(octets).flatMap((octet) => codes.get(octet) ?? []);
  return units.length === octets.length ? textOf(units) : undefined;
}

/** Changes each character alone, as the engines do: ß has no capital. */
export function recase(text: string, to: "upper" | "lower", characterSet: string): string {
  const change = (character: string): string => {
    if (character === "İ" && to === "lower") return "i";
    const changed = to === "upper" ? character.toUpperCase() : character.toLowerCase();
    const isKept = changed.length !== character.length || fitsCharacterSet(changed, characterSet) === false;
    return isKept || (characterSet === "NONE" && !isAscii(character)) ? character : changed;
  };
  return Array.from(text, change).join("");
}
