import {
  type Cast,
  type DataType,
  type Expression,
  isNumber,
  isString,
  type StringType,
  typeOf,
} from "../../ast/index.js";
import { widthOf } from "../../dialects/character-sets.js";
import type { NumberFacts } from "../../dialects/facts/numbers.js";
import type { Evaluation } from "../evaluation.js";
import { fail, NotEvaluable } from "../failure.js";
import { fitText } from "../strings/index.js";
import { type Decimal, isDecimal, type Value } from "../value.js";
import { convertNumber, type Numeric } from "./convert.js";
import { decimalValue, fromDouble, rescale, showDecimal } from "./decimal.js";
import { booleanText, decimalFloatText, floatText, parseBoolean, parseNumber } from "./text.js";

export function isNumeric(value: Value): value is Numeric {
  return typeof value === "number" || isDecimal(value);
}

function textOf(value: Numeric | boolean, from: DataType, room: number, facts: NumberFacts): string {
  if (typeof value === "boolean") return booleanText(value, facts);
  if (typeof value === "number")
    return floatText(value, from.family === "float" ? from : { family: "float", bits: 64 }, room, facts);
  if (from.family !== "exact") return decimalFloatText(value, facts);
  return showDecimal(facts.scaleByValue === "never" ? rescale(value, from.scale) : value);
}

/** Where ROUND changes a value's scale, it also makes an exact number of a float. */
function asRounded(value: number, operand: Expression, evaluation: Evaluation): Decimal | undefined {
  const facts = evaluation.dialect.numbers;
  if (facts.scaleByValue !== "afterRounding" || operand.kind !== "builtin" || operand.meaning !== "round")
    return;
  const places = operand.arguments[1] && evaluation.value(operand.arguments[1]);
  return rescale(
    fromDouble(value),
    places && isDecimal(places) ? Number(places.units) : 0,
    "halfAwayFromZero",
  );
}

/** Two's complement, most significant octet first. */
function octetsOf({ units }: Decimal, from: DataType, to: StringType): Uint8Array {
  const natural = from.family === "exact" && from.bits ? from.bits / 8 : 8;
  const length = to.form === "fixed" ? to.length : Math.min(to.length, natural);
  if (BigInt.asIntN(8 * length, units) !== units) fail("22003", `${units} does not fit in ${length} octets`);
  return Uint8Array.from({ length }, (_, index) =>
    Number((units >> BigInt(8 * (length - 1 - index))) & 255n),
  );
}

function integerOf(octets: Uint8Array): Decimal {
  const unsigned = octets.reduce((sum, octet) => sum * 256n + BigInt(octet), 0n);
  return decimalValue(BigInt.asIntN(8 * octets.length, unsigned));
}

/** A cast from or to a number or a boolean. */
export function castNumber(value: NonNullable<Value>, cast: Cast, evaluation: Evaluation): Value {
  const [from, to] = [typeOf(cast.operand), typeOf(cast)];
  const facts = evaluation.dialect.numbers;
  const rounding = cast.rounding ?? facts.castRounding;
  if (isString(to) && (isNumeric(value) || typeof value === "boolean")) {
    if (to.family === "binary" && facts.binaryForm === "bits" && isDecimal(value))
      return octetsOf(value, from, to);
    const rounded = typeof value === "number" ? asRounded(value, cast.operand, evaluation) : undefined;
    if (rounded) return fitText(showDecimal(rounded), cast, evaluation);
    return fitText(
      textOf(value, from, to.length * (to.family === "text" ? widthOf(to.characterSet) : 1), facts),
      cast,
      evaluation,
    );
  }
  if (value instanceof Uint8Array) {
    if (facts.binaryForm === "bits" && isNumber(to))
      return convertNumber(integerOf(value), to, to, rounding, facts);
    value = new TextDecoder().decode(value);
  }
  if (typeof value === "string" && isString(from)) {
    if (isNumber(to)) return convertNumber(parseNumber(value, to, facts), to, to, rounding, facts);
    return parseBoolean(value, facts);
  }
  if (isNumeric(value) && isNumber(from) && isNumber(to))
    return convertNumber(value, from, to, rounding, facts);
  if (from.family === to.family) return value;
  if (from.family === "bit" || to.family === "bit") throw new NotEvaluable("a bit string as a number");
  return fail("22018", "a boolean and a number cannot be converted to each other");
}
