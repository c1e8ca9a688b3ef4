import { type Cast, type DataType, type TextType, typeOf } from "../../ast/index.js";
import { isUnicode } from "../../dialects/character-sets.js";
import type { AnyStringType } from "../../dialects/facts/strings.js";
import { characterSetOf, isAnyString } from "../../dialects/string-types.js";
import type { Evaluation } from "../evaluation.js";
import { fail, NotEvaluable } from "../failure.js";
import type { Value } from "../value.js";
import { decodeText, encodeText, fitsCharacterSet, isAscii } from "./encoding.js";
import { asOperand, filled, lengthOf, paddingOf, stringLike, unitsOf, withoutTrailing } from "./units.js";

type StringValue = string | Uint8Array;

function inCharacterSet(text: string, type: TextType, replaces: boolean): string {
  const { characterSet } = type;
  const fits = fitsCharacterSet(text, characterSet);
  if (fits === undefined || (characterSet === "NONE" && !isAscii(text)))
    throw new NotEvaluable(`text in ${characterSet}`);
  if (fits) return text;
  if (!replaces) return fail("22018", `the text has a character that ${characterSet} lacks`);
  return Array.from(text, (each) => (fitsCharacterSet(each, characterSet) ? each : "¿")).join("");
}

function decoded(octets: Uint8Array, { characterSet }: TextType): string {
  const text = decodeText(octets, characterSet);
  if (text !== undefined) return text;
  if (isUnicode(characterSet) || characterSet === "ASCII")
    return fail("22000", `the octets are not ${characterSet}`);
  throw new NotEvaluable(`text in ${characterSet}`);
}

function inFamily(value: StringValue, from: DataType, to: AnyStringType, replaces: boolean): StringValue {
  if (from.family === to.family && to.family !== "text") return value;
  if (to.family === "bit" && typeof value !== "string")
    return Array.from(value, (octet) => octet.toString(2).padStart(8, "0")).join("");
  if (to.family === "bit" || from.family === "bit")
    throw new NotEvaluable("a conversion between bits and text");
  if (to.family === "text")
    return typeof value === "string" ? inCharacterSet(value, to, replaces) : decoded(value, to);
  return typeof value === "string"
    ? encodeText(value, isAnyString(from) ? characterSetOf(from) : "ASCII")
    : value;
}

/** Pads or shortens a string to its type's length. */
function fitted(value: StringValue, cast: Cast, type: AnyStringType, evaluation: Evaluation): Value {
  const length = lengthOf(value);
  if (length === type.length || (length < type.length && type.form !== "fixed")) return value;
  const [units, padding] = [unitsOf(value), paddingOf(type)];
  const adjusts =
    type.family === "text" ||
    (type.family === "binary" ? evaluation.dialect.strings.fitsBinary : !cast.implicit);
  if (length < type.length) {
    if (!adjusts && cast.implicit !== "union")
      return fail("22026", `the string must be exactly ${type.length} long`);
    return stringLike(value, [...units, ...filled([padding], type.length - length)]);
  }
  const mayCut = cast.excess === "cut" || (adjusts && withoutTrailing(units, padding).length <= type.length);
  return mayCut
    ? stringLike(value, units.slice(0, type.length))
    : fail("22001", `the string is longer than ${type.length}`);
}

function store(value: StringValue, from: DataType, cast: Cast, evaluation: Evaluation): Value {
  const type = typeOf(cast);
  if (!isAnyString(type)) throw new NotEvaluable(`a string as ${type.family}`);
  const replaces = !cast.implicit && evaluation.dialect.strings.missingCharacter === "replace";
  return fitted(inFamily(value, from, type, replaces), cast, type, evaluation);
}

export function castString(value: NonNullable<Value>, cast: Cast, evaluation: Evaluation): Value {
  const operand = asOperand(value, cast.operand, evaluation);
  if (typeof operand !== "string" && !(operand instanceof Uint8Array))
    throw new NotEvaluable("this value as a string");
  return store(operand, typeOf(cast.operand), cast, evaluation);
}

/** Stores text that another type was turned into as the cast's string type: padded, cut or refused. */
export function fitText(text: string, cast: Cast, evaluation: Evaluation): Value {
  return store(text, typeOf(cast.operand), cast, evaluation);
}
