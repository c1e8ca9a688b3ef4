// What the dialects share in reading and writing string types.
import type { BuiltinType, DataType, StringForm, TypeWord } from "../ast/index.js";
import { OCTETS } from "./character-sets.js";
import type { AnyStringType, StringFacts } from "./facts/strings.js";

/** Firebird's functions address 4 GB of a BLOB. */
const LARGEST = 2 ** 32;
/** A length from here on says no more than "very large", and counts as no limit. */
const UNLIMITED = 2 ** 31;
const MULTIPLIERS = { G: 2 ** 30, M: 2 ** 20, K: 2 ** 10 } as const;

const FORMS: Partial<Record<TypeWord, StringForm>> = {
  CHAR: "fixed",
  NCHAR: "fixed",
  BINARY: "fixed",
  BIT: "fixed",
  CLOB: "large",
  NCLOB: "large",
  BLOB: "large",
  TEXT: "large",
  BYTEA: "large",
};
const BINARY_WORDS: readonly TypeWord[] = ["BINARY", "VARBINARY", "BLOB", "BYTEA"];

export const WORDS = {
  text: { fixed: "CHAR", varying: "VARCHAR", large: "CLOB" },
  national: { fixed: "NCHAR", varying: "NVARCHAR", large: "NCLOB" },
  binary: { fixed: "BINARY", varying: "VARBINARY", large: "BLOB" },
  bit: { fixed: "BIT", varying: "BIT VARYING" },
} as const satisfies Record<string, Partial<Record<StringForm, TypeWord>>>;

export function isAnyString(type: DataType): type is AnyStringType {
  return type.family === "text" || type.family === "binary" || type.family === "bit";
}

export function isNational({ word }: BuiltinType): boolean {
  return word === "NCHAR" || word === "NVARCHAR" || word === "NCLOB";
}

export function characterSetOf(type: AnyStringType): string {
  return type.family === "text" ? type.characterSet : type.family === "bit" ? "ASCII" : OCTETS;
}

export function capacityOf(type: AnyStringType): number {
  return type.length >= UNLIMITED ? Infinity : type.length;
}

/** The type that a word means as a rule. With the character set OCTETS it is binary. */
export function readString(
  written: BuiltinType,
  characterSet: string,
  longest: StringFacts["longest"],
): AnyStringType | { readonly invalid: string } {
  const { word, size, multiplier } = written;
  const form = FORMS[word] ?? "varying";
  if (size === undefined && form === "varying") return { invalid: `${word} needs a length` };
  const length = (size ?? (form === "fixed" ? 1 : Infinity)) * (multiplier ? MULTIPLIERS[multiplier] : 1);
  if (length < 1) return { invalid: `the length of ${word} must be at least 1` };
  if (form !== "large" && word.startsWith("BIT")) return { family: "bit", form, length };
  const isBinary = BINARY_WORDS.includes(word) || characterSet === OCTETS;
  const most = longest(isBinary ? OCTETS : characterSet);
  if (form !== "large" && length > most) return { invalid: `${word} can be at most ${most} long here` };
  return isBinary ? { family: "binary", form, length } : { family: "text", form, length, characterSet };
}

export function sized(word: TypeWord, length: number): BuiltinType {
  return { kind: "builtinType", word, size: Math.max(length, 1) };
}

/** A large object always gets a length, because the default is small or left open. */
function sizedLarge(word: TypeWord, length: number): BuiltinType {
  const size = length === Infinity ? LARGEST : Math.max(length, 1);
  const multiplier = (["G", "M", "K"] as const).find((each) => size % MULTIPLIERS[each] === 0);
  return { ...sized(word, multiplier ? size / MULTIPLIERS[multiplier] : size), multiplier };
}

/** The word for the type's form, or that for a large object if it is longer than `longest`. */
export function inWords(
  words: Readonly<Record<StringForm, TypeWord>>,
  type: AnyStringType,
  longest: number,
): BuiltinType {
  return type.form === "large" || type.length > longest
    ? sizedLarge(words.large, type.length)
    : sized(words[type.form], type.length);
}
