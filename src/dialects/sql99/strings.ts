import type { BuiltinType } from "../../ast/index.js";
import { characterSetNamed, LATIN1, UNICODE } from "../character-sets.js";
import type { AnyStringType, StringFacts } from "../facts/strings.js";
import { inWords, readString, sized, WORDS } from "../string-types.js";

/** The standard sets no limit. This one holds the longest strings of the other dialects. */
const LONGEST = 1_000_000;

const CHARACTER_SETS: Readonly<Record<string, string>> = {
  SQL_TEXT: UNICODE,
  SQL_IDENTIFIER: UNICODE,
  UCS2: UNICODE,
  UTF16: UNICODE,
  UTF32: UNICODE,
  UNICODE,
  ISO10646: UNICODE,
  ISO8BIT: LATIN1,
  ASCII_FULL: LATIN1,
  ASCII_GRAPHIC: "ASCII",
  GRAPHIC_IRV: "ASCII",
  SQL_CHARACTER: "ASCII",
};

function characterSet(name: string): string | undefined {
  return CHARACTER_SETS[name] ?? characterSetNamed(name);
}

function readType(written: BuiltinType): ReturnType<StringFacts["readType"]> {
  const found = characterSet(written.characterSet ?? UNICODE);
  if (!found) return { invalid: `the character set ${written.characterSet} is not known` };
  return readString(written, found, () => LONGEST);
}

function writeType(type: AnyStringType): BuiltinType {
  if (type.family === "bit") return sized(WORDS.bit[type.form], type.length);
  const written = inWords(WORDS[type.family], type, LONGEST);
  return type.family === "text" && type.characterSet === LATIN1
    ? { ...written, characterSet: "LATIN1" }
    : written;
}

export const strings: StringFacts = {
  readType,
  writeType,
  functions: {
    UPPER: "upper",
    LOWER: "lower",
    CHAR_LENGTH: "characterLength",
    CHARACTER_LENGTH: "characterLength",
    OCTET_LENGTH: "octetLength",
    BIT_LENGTH: "bitLength",
  },
  characterSet: UNICODE,
  longest: () => LONGEST,
  unicodeEncoding: "utf8",
  missingCharacter: "fail",
  holdsZeroCharacter: true,
  castExcess: "cut",
  textAndBinary: "never",
  convertsOperands: false,
  fitsBinary: true,
  keepsPadding: true,
  simpleCasePads: true,
  fixedConcatenation: true,
  padsBinary: false,
  binaryExtremes: true,
  readCollation: (name) =>
    name === "UNICODE" ? "language" : name === "UCS_BASIC" || characterSet(name) ? "code" : undefined,
  collations: {},
  ordersByLocale: false,
  casesByLocale: false,
  largeComparison: "equality",
  largeGrouping: "refused",
  largeOperations: true,
  substringBeforeStart: "clip",
  substringAfterEnd: true,
  overlayNegativeLength: "overlap",
  overlaysBlobs: true,
  trims: "character",
  trimOctet: 0,
  binaryCharacterLength: true,
  exactArguments: false,
  limitsArguments: true,
  checksEscapes: true,
  binaryWildcards: "all",
  similarBrackets: "standard",
  // Later editions took CHAR_LENGTH away from binary strings, and only they let CAST change a character set.
  unsure: ["unicodeEncoding", "binaryCharacterLength", "missingCharacter"],
};
