// Text, octets and bits are all worked on as lists of numbers: code points, octets, or the codes of 0 and 1.
import { type DataType, type Expression, typeOf } from "../../ast/index.js";
import type { Evaluation } from "../evaluation.js";
import { NotEvaluable } from "../failure.js";
import { isDecimal, type Value } from "../value.js";

export type Units = readonly number[];

export const BLANK = 0x20;
/** Beyond this, making a string would cost more than knowing it is worth. */
const LONGEST = 1_000_000;

export function unitsOf(value: Value | undefined): Units {
  if (typeof value === "string") return Array.from(value, (character) => character.codePointAt(0) ?? 0);
  if (value instanceof Uint8Array) return Array.from(value);
  throw new NotEvaluable("a string operation on a value of another type");
}

export function textOf(units: Units): string {
  return units.map((unit) => String.fromCodePoint(unit)).join("");
}

/** A string of the same sort as `model`. */
export function stringLike(model: Value | undefined, units: Units): string | Uint8Array {
  return model instanceof Uint8Array ? Uint8Array.from(units) : textOf(units);
}

/** In characters, or in octets. */
export function lengthOf(value: string | Uint8Array): number {
  return typeof value === "string" && /[\ud800-\udbff]/.test(value) ? [...value].length : value.length;
}

export function octetsOf(hex: string): Uint8Array {
  return Uint8Array.from(hex.match(/../g) ?? [], (pair) => parseInt(pair, 16));
}

export function hexOf(octets: Iterable<number>): string {
  return Array.from(octets, (octet) => octet.toString(16).padStart(2, "0"))
    .join("")
    .toUpperCase();
}

export function countOf(value: Value | undefined): number {
  if (value !== undefined && isDecimal(value) && value.scale === 0) return Number(value.units);
  throw new NotEvaluable("a position that is not an integer");
}

export function paddingOf(type: DataType): number {
  return type.family === "binary" ? 0 : type.family === "bit" ? 0x30 : BLANK;
}

export function withoutTrailing(units: Units, padding: number): Units {
  return units.slice(0, units.findLastIndex((unit) => unit !== padding) + 1);
}

/** `length` units, from repeating `filler`. */
export function filled(filler: Units, length: number): Units {
  if (length > LONGEST) throw new NotEvaluable("a very long string");
  return filler.length === 0 ? [] : Array.from({ length }, (_, index) => filler[index % filler.length] ?? 0);
}

export function occursAt(sought: Units, whole: Units, offset: number): boolean {
  return (
    sought.every((unit, index) => whole[offset + index] === unit) && offset >= 0 && offset <= whole.length
  );
}

/** The first offset of `sought` from `from` on, or -1. */
export function offsetOf(sought: Units, whole: Units, from = 0): number {
  for (let offset = from; offset + sought.length <= whole.length; offset++)
    if (occursAt(sought, whole, offset)) return offset;
  return -1;
}

/** A value as an operation on text sees it: some dialects take the padding off a CHAR, though not off a literal. */
export function asOperand(value: Value, operand: Expression, evaluation: Evaluation): Value {
  if (evaluation.dialect.strings.keepsPadding || typeof value !== "string" || operand.kind === "string")
    return value;
  const type = typeOf(operand);
  return type.family === "text" && type.form === "fixed" ? value.replace(/ +$/, "") : value;
}
