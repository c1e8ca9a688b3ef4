import type { BuiltinType } from "../../ast/index.js";
import { OCTETS, UNICODE } from "../character-sets.js";
import type { AnyStringType, StringFacts } from "../facts/strings.js";
import { readString, sized, WORDS } from "../string-types.js";

function longest(characterSet: string): number {
  return characterSet === OCTETS ? Infinity : 10_485_760;
}

function writeType(type: AnyStringType): BuiltinType {
  if (type.family === "binary") return { kind: "builtinType", word: "BYTEA" };
  if (type.family === "bit") return sized(WORDS.bit[type.form], type.length);
  if (type.length > longest(UNICODE)) return { kind: "builtinType", word: "TEXT" };
  return sized(type.form === "fixed" ? "CHAR" : "VARCHAR", type.length);
}

/** For a database in UTF8. */
export const strings: StringFacts = {
  readType: (written) => readString(written, UNICODE, longest),
  writeType,
  functions: {
    UPPER: "upper",
    LOWER: "lower",
    CHAR_LENGTH: "characterLength",
    OCTET_LENGTH: "octetLength",
    BIT_LENGTH: "bitLength",
    LEFT: "textLeft",
    RIGHT: "textRight",
    LPAD: "textPadLeft",
    RPAD: "textPadRight",
    REPLACE: "textReplace",
    REVERSE: "textReverse",
    REPEAT: "textRepeat",
    RTRIM: "trimBlanks",
    TRANSLATE: "translate",
    CHR: "nonZeroCharacter",
    ASCII: "firstCodePoint",
    CONVERT_TO: "encodeText",
    CONVERT_FROM: "decodeText",
    GET_BYTE: "octetAt",
  },
  characterSet: UNICODE,
  longest,
  unicodeEncoding: "utf8",
  missingCharacter: "fail",
  holdsZeroCharacter: false,
  castExcess: "cut",
  textAndBinary: "never",
  convertsOperands: false,
  fitsBinary: false,
  keepsPadding: false,
  simpleCasePads: false,
  fixedConcatenation: false,
  blankPaddedType: "bpchar",
  padsBinary: false,
  binaryExtremes: false,
  readCollation: (name) => (name === "C" ? "code" : name === "und-x-icu" ? "language" : undefined),
  collations: { code: "C", language: "und-x-icu" },
  ordersByLocale: true,
  casesByLocale: true,
  largeComparison: "all",
  largeGrouping: "byContent",
  largeOperations: true,
  substringBeforeStart: "clip",
  substringAfterEnd: true,
  overlayNegativeLength: "overlap",
  overlaysBlobs: true,
  trims: "set",
  binaryCharacterLength: false,
  exactArguments: true,
  limitsArguments: false,
  defaultEscape: "\\",
  checksEscapes: false,
  binaryWildcards: "all",
  similarBrackets: "posix",
};
