import {
  type ArithmeticOperator,
  type BuiltinType,
  DOUBLE,
  type ExactType,
  type NumberType,
  REAL,
} from "../../ast/index.js";
import {
  type Bits,
  bitsFor,
  INTEGER_OF,
  isBeyondDouble,
  outOfBounds,
  readPlainly,
  spelled,
  spelledInteger,
  widestFloat,
  writtenNumber,
} from "../number-types.js";
import { type Edition, since } from "./edition.js";

const DECLARED_DIGITS: Record<Bits, number> = { 16: 4, 32: 9, 64: 18, 128: 38 };
const DECFLOAT: NumberType = { family: "decimalFloat", precision: 34 };
/** A scale beyond this gives way to the whole digits of a type that is too wide. */
const MOST_KEPT_DECIMALS = 12;

export function mostDigits(edition: Edition): number {
  return since(edition, 4) ? 38 : 18;
}

function stored(bits: Bits, scale: number, integer?: boolean): ExactType {
  return integer ? INTEGER_OF[bits] : { family: "exact", precision: DECLARED_DIGITS[bits], scale, bits };
}

export function readType(written: BuiltinType, edition: Edition): NumberType | { readonly invalid: string } {
  const { word, size, scale = 0 } = written;
  switch (word) {
    case "NUMERIC":
    case "DECIMAL": {
      const precision = size ?? 9;
      if (edition.sqlDialect === 1 && precision > 9) return DOUBLE;
      const bits = bitsFor(word === "DECIMAL" ? Math.max(precision, 9) : precision);
      return outOfBounds(written, mostDigits(edition)) ?? { family: "exact", precision, scale, bits };
    }
    case "FLOAT":
      // The precision counts decimal digits before version 4, and bits from then on.
      return (size ?? 0) > (edition.oldest >= 4 ? 24 : 7) ? DOUBLE : REAL;
    case "DECFLOAT":
      if (size === undefined || size === 16 || size === 34)
        return { family: "decimalFloat", precision: size ?? 34 };
      return { invalid: "the precision of DECFLOAT must be 16 or 34" };
    default:
      return readPlainly(written);
  }
}

export function writeType(type: NumberType, edition: Edition): BuiltinType {
  if (type.family === "float") return spelled(type.bits === 32 ? "FLOAT" : "DOUBLE PRECISION");
  if (type.family === "decimalFloat")
    return since(edition, 4)
      ? spelled("DECFLOAT", type.precision > 16 ? 34 : 16)
      : spelled("DOUBLE PRECISION");
  const most = mostDigits(edition);
  const bits = Math.min(type.bits ?? bitsFor(type.precision), bitsFor(most)) as Bits;
  if (type.integer) return spelledInteger(bits);
  const wanted = Math.max(type.precision, type.scale);
  // The widest storage holds most numbers of one more digit.
  if (wanted === most + 1) return spelled("NUMERIC", most, Math.min(type.scale, most));
  if (wanted > most) {
    const room = Math.max(most - (wanted - type.scale), most - 18 + MOST_KEPT_DECIMALS);
    return spelled("NUMERIC", most, Math.min(type.scale, room));
  }
  return spelled(bits > bitsFor(wanted) ? "DECIMAL" : "NUMERIC", wanted, type.scale);
}

export function literalType(text: string, edition: Edition): NumberType {
  if (text[1] === "x" || text[1] === "X")
    return INTEGER_OF[text.length <= 10 ? 32 : text.length <= 18 ? 64 : 128];
  const written = writtenNumber(text);
  if (!written && since(edition, 4) && isBeyondDouble(text)) return DECFLOAT;
  if (!written || (edition.sqlDialect === 1 && written.bits !== 32)) return DOUBLE;
  if (!written.bits || (written.bits === 128 && !since(edition, 4))) return DECFLOAT;
  const bits = edition.sqlDialect === 3 && written.scale > 0 ? Math.max(written.bits, 64) : written.bits;
  return stored(bits as Bits, written.scale, written.scale === 0);
}

function widestBits(left: ExactType, right: ExactType): Bits {
  return Math.max(left.bits ?? bitsFor(left.precision), right.bits ?? bitsFor(right.precision)) as Bits;
}

function inexact(left: NumberType, right: NumberType): NumberType {
  return left.family === "decimalFloat" || right.family === "decimalFloat" ? DECFLOAT : DOUBLE;
}

export function resultType(
  operator: ArithmeticOperator,
  left: NumberType,
  right: NumberType,
  edition: Edition,
): NumberType {
  if (left.family !== "exact" || right.family !== "exact") return inexact(left, right);
  if (operator === "/" && edition.sqlDialect === 1) return DOUBLE;
  const adds = operator === "+" || operator === "-";
  const widest = widestBits(left, right);
  const isWide = since(edition, 4) && (widest === 128 || (widest === 64 && !adds && edition.oldest >= 4));
  const scale = adds ? Math.max(left.scale, right.scale) : left.scale + right.scale;
  return stored(isWide ? 128 : 64, scale, left.integer && right.integer);
}

export function aggregateType(name: "SUM" | "AVG", operand: NumberType, edition: Edition): NumberType {
  if (operand.family !== "exact") return inexact(operand, operand);
  if (name === "AVG" && edition.sqlDialect === 1) return DOUBLE;
  return resultType(name === "SUM" ? "*" : "+", operand, INTEGER_OF[32], edition);
}

export function unionType(left: NumberType, right: NumberType): NumberType {
  if (left.family === "exact" && right.family === "exact")
    return stored(widestBits(left, right), Math.max(left.scale, right.scale), left.integer && right.integer);
  return left.family === "decimalFloat" || right.family === "decimalFloat"
    ? DECFLOAT
    : widestFloat(left, right);
}
