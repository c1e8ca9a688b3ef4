import {
  type Expression,
  type Overlay,
  type Position,
  type Substring,
  type Trim,
  typeOf,
} from "../../ast/index.js";
import { UNICODE } from "../../dialects/character-sets.js";
import type { Evaluation, Evaluators } from "../evaluation.js";
import { fail, NotEvaluable } from "../failure.js";
import { integerValue, type Value } from "../value.js";
import { collationAmong, folded } from "./compare.js";
import { decodeText, encodeText } from "./encoding.js";
import {
  asOperand,
  BLANK,
  countOf,
  occursAt,
  octetsOf,
  offsetOf,
  stringLike,
  type Units,
  unitsOf,
} from "./units.js";

/** The values of the operands, with undefined for one that is absent; null if any is NULL. */
function valuesOf(
  operands: readonly (Expression | undefined)[],
  evaluation: Evaluation,
): (Value | undefined)[] | null {
  const values = operands.map(
    (operand) => operand && asOperand(evaluation.value(operand), operand, evaluation),
  );
  return values.includes(null) ? null : values;
}

export function slice(units: Units, start: number, length = Infinity): Units {
  if (length < 0) fail("22011", "the length of a substring is negative");
  return units.slice(Math.max(start - 1, 0), Math.max(start - 1 + length, 0));
}

export function positionOf(sought: Units, whole: Units, start: number): Value {
  if (start < 1) fail("42000", "the start of a search is below 1");
  return integerValue(offsetOf(sought, whole, start - 1) + 1);
}

function substring(node: Substring, evaluation: Evaluation): Value {
  const values = valuesOf([node.operand, node.start, node.length], evaluation);
  if (!values) return null;
  const [whole, start] = [values[0], countOf(values[1])];
  if (start < 1 && evaluation.dialect.strings.substringBeforeStart === "fail")
    fail("22011", "the start of a substring is below 1");
  return stringLike(whole, slice(unitsOf(whole), start, node.length && countOf(values[2])));
}

function overlay(node: Overlay, evaluation: Evaluation): Value {
  const values = valuesOf([node.operand, node.replacement, node.start, node.length], evaluation);
  if (!values) return null;
  const [whole, replacement, start] = [unitsOf(values[0]), unitsOf(values[1]), countOf(values[2])];
  const length = node.length ? countOf(values[3]) : replacement.length;
  if (length < 0 && evaluation.dialect.strings.overlayNegativeLength === "fail")
    fail("42000", "the length to replace is negative");
  return stringLike(values[0], [
    ...slice(whole, 1, start - 1),
    ...replacement,
    ...slice(whole, start + length),
  ]);
}

function trim(node: Trim, evaluation: Evaluation): Value {
  const values = valuesOf([node.characters, node.operand], evaluation);
  if (!values) return null;
  const { trims, trimOctet = 0 } = evaluation.dialect.strings;
  const [characters, value] = values;
  const collation = collationAmong([typeOf(node.operand)]);
  const cut =
    characters === undefined
      ? [value instanceof Uint8Array ? trimOctet : BLANK]
      : unitsOf(folded(characters, collation));
  if (trims === "character" && cut.length !== 1) fail("22027", "TRIM takes exactly one character");
  const whole = unitsOf(folded(value, collation));
  const step = trims === "set" ? 1 : cut.length;
  const isCut = (offset: number): boolean =>
    trims === "set" ? cut.includes(whole[offset] ?? -1) : step > 0 && occursAt(cut, whole, offset);
  let [from, to] = [0, whole.length];
  if (node.side !== "TRAILING") while (from + step <= to && isCut(from)) from += step;
  if (node.side !== "LEADING") while (from + step <= to && isCut(to - step)) to -= step;
  return stringLike(value, unitsOf(value).slice(from, to));
}

function position(node: Position, evaluation: Evaluation): Value {
  const values = valuesOf([node.sought, node.operand, node.start], evaluation);
  if (!values) return null;
  const collation = collationAmong([typeOf(node.operand), typeOf(node.sought)]);
  const [sought, whole] = [unitsOf(folded(values[0], collation)), unitsOf(folded(values[1], collation))];
  return positionOf(sought, whole, node.start ? countOf(values[2]) : 1);
}

export const operationEvaluators: Evaluators = {
  string: (literal) =>
    literal.type?.family === "binary" ? encodeText(literal.value, UNICODE) : literal.value,
  binaryString({ hex, type }) {
    if (type?.family !== "text") return octetsOf(hex);
    const text = decodeText(octetsOf(hex), type.characterSet);
    if (text === undefined) throw new NotEvaluable(`text in ${type.characterSet}`);
    return text;
  },
  bitString: (literal) => literal.digits,
  concat(node, evaluation) {
    const values = valuesOf(node.operands, evaluation);
    return values && stringLike(values[0], values.flatMap(unitsOf));
  },
  substring,
  overlay,
  trim,
  position,
  collate: (node, evaluation) => evaluation.value(node.operand),
};
