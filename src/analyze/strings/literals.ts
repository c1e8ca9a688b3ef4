import {
  type BinaryLiteral,
  type DataType,
  type Expression,
  type StringLiteral,
  UNKNOWN,
} from "../../ast/index.js";
import { UNICODE } from "../../dialects/character-sets.js";
import { decodeText, encodeText, fitsCharacterSet } from "../../eval/strings/encoding.js";
import { lengthOf, octetsOf } from "../../eval/strings/units.js";
import type { Scope, Typers } from "../scope.js";

/** The string type that an introducer stands for. */
function introduced(literal: StringLiteral | BinaryLiteral, scope: Scope): DataType {
  const type = scope.dialect.strings.readType({
    kind: "builtinType",
    word: "CHAR",
    characterSet: literal.characterSet,
  });
  if (!("invalid" in type)) return type;
  scope.report("invalid-statement", type.invalid, literal);
  return UNKNOWN;
}

function text(value: string, characterSet: string, scope: Scope): DataType {
  // Not every dialect has a fixed type that long, or one of no length at all.
  const length = lengthOf(value);
  const form = length > scope.dialect.strings.longest(characterSet) ? "varying" : "fixed";
  return { family: "text", form, length, characterSet };
}

function typeString(literal: StringLiteral, scope: Scope): Expression {
  const { value } = literal;
  if (!literal.characterSet) {
    const plain = scope.dialect.strings.characterSet;
    const isPlain = !literal.national && (plain === UNICODE || fitsCharacterSet(value, plain) !== false);
    return { ...literal, type: text(value, isPlain ? plain : UNICODE, scope) };
  }
  const type = introduced(literal, scope);
  if (type.family === "text") return { ...literal, type: text(value, type.characterSet, scope) };
  const length = encodeText(value, UNICODE).length;
  return { ...literal, type: type.family === "binary" ? { ...type, length } : type };
}

function typeBinary(literal: BinaryLiteral, scope: Scope): Expression {
  const type = literal.characterSet ? introduced(literal, scope) : undefined;
  const length = literal.hex.length / 2;
  if (type?.family !== "text") {
    const form = scope.dialect.strings.padsBinary ? "fixed" : "varying";
    return { ...literal, type: { family: "binary", form, length } };
  }
  const value = decodeText(octetsOf(literal.hex), type.characterSet);
  return {
    ...literal,
    type: value === undefined ? { ...type, form: "varying", length } : text(value, type.characterSet, scope),
  };
}

export const literalTypers: Typers = {
  string: typeString,
  binaryString: typeBinary,
  bitString: (literal) => ({
    ...literal,
    type: { family: "bit", form: "fixed", length: literal.digits.length },
  }),
};
