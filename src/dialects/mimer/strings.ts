import type { BuiltinType, Comparing } from "../../ast/index.js";
import { isWithinLatin1, LATIN1, OCTETS, UNICODE, widthOf } from "../character-sets.js";
import type { FunctionRow } from "../facts/common.js";
import type { AnyStringType, StringFacts } from "../facts/strings.js";
import { characterSetOf, inWords, isNational, readString, WORDS } from "../string-types.js";

/** A language's collations end in their level. */
const LEVELS: Readonly<Record<string, Comparing>> = { _1: "ignoreAccents", _2: "ignoreCase", _3: "language" };

/** A large object of up to so many octets is written as a varying string, which has none of its restrictions. */
const SMALL_OBJECT = 8192;

function longest(characterSet: string): number {
  return characterSet === OCTETS || isWithinLatin1(characterSet) ? 15000 : 5000;
}

function writeType(type: AnyStringType): BuiltinType {
  const characterSet = characterSetOf(type);
  const text = isWithinLatin1(characterSet) ? WORDS.text : WORDS.national;
  const isSmall = type.form === "large" && type.length * widthOf(characterSet) <= SMALL_OBJECT;
  const plain = isSmall ? { ...type, form: "varying" as const } : type;
  return inWords(type.family === "binary" ? WORDS.binary : text, plain, longest(characterSet));
}

function readOnly(meaning: string): FunctionRow {
  return { meaning, readOnly: true };
}

export const strings: StringFacts = {
  readType: (written) => readString(written, isNational(written) ? UNICODE : LATIN1, longest),
  writeType,
  functions: {
    UPPER: "upper",
    LOWER: "lower",
    CHAR_LENGTH: "characterLength",
    CHARACTER_LENGTH: "characterLength",
    LENGTH: readOnly("characterLength"),
    OCTET_LENGTH: "octetLength",
    BIT_LENGTH: "bitLength",
    PASTE: "paste",
    ASCII_CHAR: "octetCharacterOrNull",
    ASCII_CODE: "firstOctetOrNull",
    UNICODE_CHAR: "unicodeCharacter",
    UNICODE_CODE: "firstCodePointOrNull",
    LEFT: readOnly("left"),
    RIGHT: readOnly("right"),
    TAIL: readOnly("right"),
    LOCATE: readOnly("locate"),
    REPEAT: readOnly("repeat"),
    REPLACE: readOnly("replace"),
    BEGINS: readOnly("begins"),
    REGEXP_MATCH: readOnly("matchesRegex"),
    SOUNDEX: "soundex",
    INDEX_CHAR: "indexCharacter",
    "BUILTIN.BEGINS_WORD": "beginsWord",
    "BUILTIN.MATCH_WORD": "matchesWord",
  },
  characterSet: LATIN1,
  longest,
  unicodeEncoding: "utf32",
  missingCharacter: "replace",
  holdsZeroCharacter: true,
  castExcess: "fail",
  textAndBinary: "castToBinary",
  convertsOperands: false,
  fitsBinary: false,
  keepsPadding: true,
  simpleCasePads: true,
  fixedConcatenation: true,
  padsBinary: false,
  binaryExtremes: true,
  readCollation: (name) => (name === "ISO8BIT" || name === "UCS_BASIC" ? "code" : LEVELS[name.slice(-2)]),
  collations: {
    code: "UCS_BASIC",
    language: "english_3",
    ignoreCase: "english_2",
    ignoreAccents: "english_1",
  },
  ordersByLocale: false,
  casesByLocale: false,
  largeComparison: "all",
  largeGrouping: "refused",
  largeOperations: true,
  substringBeforeStart: "clip",
  substringAfterEnd: true,
  overlayNegativeLength: "overlap",
  overlaysBlobs: true,
  trims: "character",
  trimOctet: 0x20,
  binaryCharacterLength: true,
  exactArguments: false,
  limitsArguments: true,
  checksEscapes: true,
  binaryWildcards: "all",
  similarBrackets: "standard",
  unsure: [
    "largeComparison",
    "largeOperations",
    "substringAfterEnd",
    "trimOctet",
    "binaryCharacterLength",
    "binaryWildcards",
  ],
};
