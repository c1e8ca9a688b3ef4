// What the dialects' tables of number types are made with.
import {
  type ArithmeticOperator,
  BIGINT,
  type BuiltinType,
  decimal,
  DOUBLE,
  type ExactType,
  INTEGER,
  type NumberType,
  REAL,
  SMALLINT,
  type TypeWord,
} from "../ast/index.js";
import type { FunctionTable } from "./facts/common.js";

export type Bits = NonNullable<ExactType["bits"]>;

export const INT128: ExactType = { family: "exact", precision: 39, scale: 0, bits: 128, integer: true };
export const INTEGER_OF: Record<Bits, ExactType> = { 16: SMALLINT, 32: INTEGER, 64: BIGINT, 128: INT128 };
const WORD_OF = { 16: "SMALLINT", 32: "INTEGER", 64: "BIGINT", 128: "INT128" } as const;

/** The digits that it takes to hold every value of the type. */
export function digitsOf(type: ExactType): number {
  return Math.max(type.bits ? INTEGER_OF[type.bits].precision : type.precision, type.scale);
}

export function wholeDigitsOf(type: ExactType): number {
  return digitsOf(type) - type.scale;
}

/** The smallest binary integer that holds so many digits. */
export function bitsFor(digits: number): Bits {
  return digits <= 4 ? 16 : digits <= 9 ? 32 : digits <= 18 ? 64 : 128;
}

export function spelled(word: TypeWord, size?: number, scale?: number): BuiltinType {
  return { kind: "builtinType", word, size, scale: scale || undefined };
}

export function spelledInteger(bits: Bits): BuiltinType {
  return spelled(WORD_OF[bits]);
}

/** The spelling of a type that every dialect has, if it is one. */
export function spelledPlainly(type: NumberType): BuiltinType | undefined {
  if (type.family === "float") return spelled(type.bits === 32 ? "REAL" : "DOUBLE PRECISION");
  if (type.family === "exact" && type.integer && type.bits && type.bits <= 64)
    return spelledInteger(type.bits);
}

const PLAIN: Partial<Record<TypeWord, NumberType>> = {
  SMALLINT,
  INTEGER,
  BIGINT,
  INT128,
  REAL,
  "DOUBLE PRECISION": DOUBLE,
};

/** A type that takes no precision. */
export function readPlainly({ word }: BuiltinType): NumberType | { readonly invalid: string } {
  return PLAIN[word] ?? { invalid: `${word} is not a number type of this dialect` };
}

/** Why a precision or a scale is out of bounds, if it is. */
export function outOfBounds(written: BuiltinType, most: number): { readonly invalid: string } | undefined {
  const { word, size, scale = 0 } = written;
  if (size === undefined) return;
  if (size < 1 || size > most) return { invalid: `the precision of ${word} must be from 1 to ${most}` };
  if (scale > size) return { invalid: `the scale of ${word} cannot be above its precision` };
}

export interface WrittenNumber {
  /** As written, with leading zeros. */
  readonly digits: number;
  readonly scale: number;
  /** The smallest binary integer, from 32 bits on, that holds it without its point. */
  readonly bits?: Bits;
  readonly hasPoint: boolean;
}

/** The shape of an exact literal in decimal digits; undefined for one with an exponent. */
export function writtenNumber(text: string): WrittenNumber | undefined {
  if (text.includes("e") || text.includes("E")) return;
  const point = text.indexOf(".");
  const digits = text.length - Number(point >= 0) - Number(text.startsWith("-"));
  const units = digits < 10 ? 0n : BigInt(text.replace(".", ""));
  const bits =
    digits < 10 ? 32 : ([32, 64, 128] as const).find((each) => BigInt.asIntN(each, units) === units);
  return { digits, scale: point < 0 ? 0 : text.length - point - 1, bits, hasPoint: point >= 0 };
}

/** Whether a literal with an exponent is too large or too small for a double. */
export function isBeyondDouble(text: string): boolean {
  const value = Math.abs(Number(text));
  return value === Infinity || (value === 0 && /^[^e]*[1-9]/i.test(text));
}

/** A literal's type where whole numbers are integers as far as those reach. */
export function plainLiteralType(text: string): NumberType {
  const written = writtenNumber(text);
  if (!written) return DOUBLE;
  const { digits, scale, bits, hasPoint } = written;
  return !hasPoint && bits && bits <= 64 ? INTEGER_OF[bits] : decimal(digits, scale);
}

/** The type of a result with an operand that is not exact. */
export function inexactResult(left: NumberType, right: NumberType, leastDigits: number): NumberType {
  if (left.family === "float" || right.family === "float") return DOUBLE;
  return { family: "decimalFloat", precision: Math.max(leastDigits, left.precision, right.precision) };
}

/** The decimal that holds every result, a quotient having the decimals of both operands. */
export function roomyResult(operator: ArithmeticOperator, left: ExactType, right: ExactType): ExactType {
  if (operator === "*") return decimal(digitsOf(left) + digitsOf(right), left.scale + right.scale);
  if (operator === "/") return decimal(digitsOf(left) + 2 * right.scale, left.scale + right.scale);
  const { precision, scale } = roomyUnion(left, right);
  return decimal(precision + 1, scale);
}

/** The type that holds every value of both. */
export function roomyUnion(left: ExactType, right: ExactType): ExactType {
  if (left.integer && right.integer) return digitsOf(left) >= digitsOf(right) ? left : right;
  const scale = Math.max(left.scale, right.scale);
  return decimal(Math.max(wholeDigitsOf(left), wholeDigitsOf(right)) + scale, scale);
}

/** The union of two types of which one is a binary float: the widest float among them. */
export function widestFloat(left: NumberType, right: NumberType): NumberType {
  return [left, right].some((type) => type.family === "float" && type.bits === 64) ? DOUBLE : REAL;
}

export const TRIGONOMETRY: FunctionTable = {
  SIN: "sin",
  COS: "cos",
  TAN: "tan",
  ASIN: "asin",
  ACOS: "acos",
  ATAN: "atan",
  SINH: "sinh",
  COSH: "cosh",
  TANH: "tanh",
};
