import {
  BIGINT,
  BOOLEAN,
  type Builtin,
  type DataType,
  type Expression,
  INTEGER,
  isLargeObject,
  SMALLINT,
  type TextType,
  typeOf,
  varchar,
} from "../../ast/index.js";
import { LATIN1, UNICODE } from "../../dialects/character-sets.js";
import type { AnyStringType } from "../../dialects/facts/strings.js";
import { isAnyString } from "../../dialects/string-types.js";
import type { Scope, Signature, Signatures } from "../scope.js";
import { asCount, asString, modelOf, stringTypeOf, writtenCount } from "./operands.js";
import { joinedType, partType } from "./operations.js";
import { resized } from "./types.js";

type Arguments = readonly [Expression, ...Expression[]];
type Result = DataType | ((operands: Arguments, scope: Scope) => DataType);

/** `string` follows the family of the first such argument; `text` and `binary` are always that. */
type Parameter = "string" | "text" | "binary" | "count" | "any";

export const LARGE_TEXT: TextType = {
  family: "text",
  form: "large",
  length: Infinity,
  characterSet: UNICODE,
};
export const LARGE_BINARY: AnyStringType = { family: "binary", form: "large", length: Infinity };

export function character(characterSet: string): TextType {
  return { family: "text", form: "fixed", length: 1, characterSet };
}

function converted(call: Builtin, parameters: readonly Parameter[], scope: Scope): Expression[] {
  const [first, ...others] = call.arguments.filter((_, index) => parameters[index] === "string");
  const models = {
    string: first && modelOf([first, ...others], scope),
    text: LARGE_TEXT,
    binary: LARGE_BINARY,
  };
  return call.arguments.map((argument, index) => {
    const parameter = parameters[index] ?? "any";
    if (parameter === "any") return argument;
    return parameter === "count"
      ? asCount(argument, scope)
      : asString(argument, models[parameter] ?? LARGE_TEXT, scope);
  });
}

/** A function with at least one argument, of which the last `optional` may be left out. */
export function signature(parameters: readonly Parameter[], result: Result, optional = 0): Signature {
  return {
    arity: [parameters.length - optional, parameters.length],
    type(call, scope) {
      const operands = converted(call, parameters, scope) as unknown as Arguments;
      return {
        ...call,
        arguments: operands,
        type: typeof result === "function" ? result(operands, scope) : result,
      };
    },
  };
}

/** A varying string of the first operand's kind, in a character set that takes the other strings too. */
function grown(operands: Arguments, length: number, scope: Scope): DataType {
  const pieces = operands.filter((operand) => isAnyString(typeOf(operand)));
  return resized(joinedType(pieces, scope) ?? stringTypeOf(operands[0], scope), "varying", length, scope);
}

function lengthOf(operand: Expression | undefined, scope: Scope): number {
  return operand ? stringTypeOf(operand, scope).length : 0;
}

function replacedType(operands: Arguments, scope: Scope): DataType {
  const [whole, sought, replacement] = operands;
  const soughtType = sought && stringTypeOf(sought, scope);
  const shortest = soughtType?.form === "fixed" ? Math.max(soughtType.length, 1) : 1;
  const growth = Math.max(lengthOf(replacement, scope) / shortest, 1);
  return grown(operands, Math.ceil(Math.max(lengthOf(whole, scope), 1) * growth), scope);
}

const recased = signature(["string"], ([operand]) => typeOf(operand));
const length = signature(["string"], ([operand]) => (isLargeObject(typeOf(operand)) ? BIGINT : INTEGER));
const end = signature(["string", "count"], ([operand, count], scope) =>
  partType(operand, writtenCount(count), scope),
);
const uncountedEnd = signature(["text", "count"], ([operand], scope) => partType(operand, undefined, scope));
const reversed = signature(["string"], ([operand], scope) => partType(operand, undefined, scope));
const replaced = signature(["string", "string", "string"], replacedType);
const padded = signature(
  ["string", "count", "string"],
  (operands, scope) => grown(operands, writtenCount(operands[1]) ?? Infinity, scope),
  1,
);
const repeated = signature(["string", "count"], (operands, scope) =>
  grown(
    operands,
    Math.max(lengthOf(operands[0], scope), 1) * (writtenCount(operands[1]) ?? Infinity) || 0,
    scope,
  ),
);
const test = signature(["string", "string"], BOOLEAN);

const blobAppend: Signature = {
  arity: [2, Infinity],
  type(call, scope) {
    const first = call.arguments.map(typeOf).find((type) => type.family !== "null");
    const type = first?.family === "binary" ? LARGE_BINARY : LARGE_TEXT;
    return { ...call, arguments: call.arguments.map((argument) => asString(argument, type, scope)), type };
  },
};

export const stringSignatures: Signatures = {
  upper: recased,
  lower: recased,
  characterLength: length,
  octetLength: length,
  bitLength: length,
  left: end,
  right: end,
  padLeft: padded,
  padRight: padded,
  replace: replaced,
  reverse: reversed,
  repeat: repeated,
  blobAppend,
  paste: signature(["string", "count", "count", "string"], (operands, scope) =>
    grown(operands, lengthOf(operands[0], scope) + lengthOf(operands[3], scope), scope),
  ),
  locate: signature(["string", "string", "count"], INTEGER, 1),
  begins: test,
  beginsWord: test,
  matchesWord: test,
  matchesRegex: signature(["text", "text", "text"], BOOLEAN, 1),
  soundex: signature(["text"], varchar(6, LATIN1)),
  indexCharacter: signature(["text"], varchar(10)),
  octetCharacter: signature(["count"], character("NONE")),
  octetCharacterOrNull: signature(["count"], character(LATIN1)),
  unicodeCharacter: signature(["count"], character(UNICODE)),
  firstOctet: signature(["string"], SMALLINT),
  firstOctetOrNull: signature(["string"], INTEGER),
  firstCodePoint: signature(["text"], INTEGER),
  firstCodePointOrNull: signature(["text"], INTEGER),
  textLeft: uncountedEnd,
  textRight: uncountedEnd,
  textPadLeft: padded,
  textPadRight: padded,
  textReplace: replaced,
  textReverse: reversed,
  textRepeat: repeated,
  trimBlanks: signature(["text"], ([operand], scope) => partType(operand, undefined, scope)),
  translate: signature(["text", "text", "text"], LARGE_TEXT),
  nonZeroCharacter: signature(["count"], varchar(1)),
  encodeText: signature(["text", "text"], LARGE_BINARY),
  decodeText: signature(["binary", "text"], LARGE_TEXT),
  octetAt: signature(["binary", "count"], INTEGER),
};
