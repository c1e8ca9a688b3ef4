import {
  build,
  type DataType,
  type Expression,
  typeOf,
  withoutImplicitCasts,
  isString,
  isUntyped,
  type StringForm,
  type TextType,
  varchar,
} from "../../ast/index.js";
import { includesSet, UNICODE, widthOf } from "../../dialects/character-sets.js";
import type { AnyStringType } from "../../dialects/facts/strings.js";
import { characterSetOf, isAnyString } from "../../dialects/string-types.js";
import { asCase } from "../../eval/functions/index.js";
import type { Scope } from "../scope.js";

/** Room for a zone's name, such as America/Argentina/ComodRivadavia. */
const ZONE_LENGTH = 33;

function textLength(type: DataType, scope: Scope): number {
  switch (type.family) {
    case "exact":
      return (
        Math.max(type.bits ? String(2n ** BigInt(type.bits - 1)).length : type.precision, type.scale + 1) +
        (type.scale > 0 ? 2 : 1)
      );
    case "float":
      return 24;
    case "decimalFloat":
      return type.precision + 8;
    case "boolean":
      return 5;
    case "date":
      return 11;
    case "time":
      return 9 + type.precision + (type.zoned ? ZONE_LENGTH : 0);
    case "timestamp":
      return 21 + type.precision + (type.zoned ? ZONE_LENGTH : 0);
    case "interval":
      return 11 + type.leading + type.fraction;
    case "null":
      return 1;
    default:
      return isAnyString(type) ? type.length : scope.dialect.strings.longest(UNICODE);
  }
}

/** The text type that a value of another type is implicitly turned into. */
export function textTypeFor(type: DataType, scope: Scope): TextType {
  return type.family === "text" ? type : varchar(textLength(type, scope), scope.dialect.strings.characterSet);
}

/** A string type of the same family that takes the value, with no padding and no loss. */
export function inFamilyOf(model: AnyStringType, type: DataType, scope: Scope): AnyStringType {
  if (type.family === model.family) return type;
  const form = isString(type) ? type.form : "varying";
  const length = textLength(type, scope);
  switch (model.family) {
    case "text":
      return { ...model, form: form === "large" ? form : "varying", length, collation: undefined };
    case "binary": {
      const width = type.family === "text" ? widthOf(type.characterSet) : 1;
      return { family: "binary", form: form === "large" ? form : "varying", length: length * width };
    }
    case "bit":
      return { family: "bit", form: form === "fixed" ? form : "varying", length: length * 8 };
  }
}

/** The type with another form and length, which stays within the dialect's limit. */
export function resized(type: AnyStringType, form: StringForm, length: number, scope: Scope): AnyStringType {
  if (type.family === "bit") return { ...type, form: form === "fixed" ? form : "varying", length };
  if (form === "large" || type.form === "large") return { ...type, form: "large", length };
  return { ...type, form, length: Math.min(length, scope.dialect.strings.longest(characterSetOf(type))) };
}

function commonCharacterSet(left: string, right: string): string {
  if (left === "NONE" || right === "NONE") return left === "NONE" ? right : left;
  return includesSet(left, right) ? left : includesSet(right, left) ? right : UNICODE;
}

/** Which of two strings gives its family to a mixture. Octets win, unless only the text is a large object. */
function leading(left: AnyStringType, right: AnyStringType, scope: Scope): AnyStringType | undefined {
  if (left.family === right.family) return left;
  const [binary, other] = left.family === "binary" ? [left, right] : [right, left];
  if (binary.family !== "binary") return;
  // X'…' is also a literal for bits.
  if (other.family === "bit") return other;
  if (!scope.dialect.strings.convertsOperands) return;
  return other.form === "large" && binary.form !== "large" ? other : binary;
}

/** The type that holds both, where one is text, binary or bit; undefined if the source has none. */
export function commonStringType(left: DataType, right: DataType, scope: Scope): AnyStringType | undefined {
  const [own, other] = isAnyString(left) ? [left, right] : [right, left];
  if (!isAnyString(own)) return;
  if (isUntyped(other)) return own;
  if (!isAnyString(other) && !scope.dialect.strings.convertsOperands) return;
  const model = isAnyString(other) ? leading(own, other, scope) : own;
  if (!model) return;
  const [a, b] = [inFamilyOf(model, own, scope), inFamilyOf(model, other, scope)];
  const form = a.form === b.form ? a.form : a.form === "large" || b.form === "large" ? "large" : "varying";
  const length = Math.max(a.length, b.length);
  if (a.family !== "text" || b.family !== "text") return resized(a, form, length, scope);
  const characterSet = commonCharacterSet(a.characterSet, b.characterSet);
  return { family: "text", form, length, characterSet, collation: a.collation ?? b.collation };
}

/** The type of a CASE with an operand, from the common type of its results. */
export function simpleCaseType(type: DataType, scope: Scope): DataType {
  const isUnpadded = isString(type) && type.form === "fixed" && !scope.dialect.strings.simpleCasePads;
  return isUnpadded ? { ...type, form: "varying" } : type;
}

/** The type that a value brings to a common one. A CASE that left its CHARs unpadded still counts as a CHAR. */
export function sharedTypeOf(value: Expression): DataType {
  const type = typeOf(value);
  const choice = (value.kind === "builtin" && asCase(value)) || value;
  if (type.family !== "text" || type.form !== "varying" || choice.kind !== "case" || !choice.operand)
    return type;
  const types = [...choice.branches.map(({ result }) => result), choice.otherwise ?? build.NULL].map(
    (result) => sharedTypeOf(withoutImplicitCasts(result)),
  );
  const isFixed = types.every(
    (each) => each.family === "null" || (each.family === "text" && each.form === "fixed"),
  );
  return isFixed ? { ...type, form: "fixed" } : type;
}
