import {
  type ArithmeticOperator,
  BIGINT,
  type BuiltinType,
  decimal,
  DOUBLE,
  type NumberType,
  REAL,
} from "../../ast/index.js";
import type { FunctionTable } from "../facts/common.js";
import { DATETIME_FAMILIES, NUMBER_FAMILIES, type NumberFacts } from "../facts/numbers.js";
import {
  digitsOf,
  inexactResult,
  outOfBounds,
  plainLiteralType,
  readPlainly,
  roomyResult,
  roomyUnion,
  spelled,
  spelledPlainly,
  TRIGONOMETRY,
  widestFloat,
} from "../number-types.js";

/** The standard sets no limit. */
const MOST = 1000;

function readType(written: BuiltinType): NumberType | { readonly invalid: string } {
  const { word, size, scale } = written;
  if (word === "FLOAT") return (size ?? 53) > 24 ? DOUBLE : REAL;
  if (word === "DECFLOAT") return { family: "decimalFloat", precision: size ?? 34 };
  if (word !== "NUMERIC" && word !== "DECIMAL") return readPlainly(written);
  return outOfBounds(written, MOST) ?? decimal(size ?? 18, scale);
}

function writeType(type: NumberType): BuiltinType {
  const other =
    type.family === "exact" ? spelled("NUMERIC", digitsOf(type), type.scale) : spelled("DOUBLE PRECISION");
  return spelledPlainly(type) ?? other;
}

function resultType(operator: ArithmeticOperator, left: NumberType, right: NumberType): NumberType {
  if (left.family !== "exact" || right.family !== "exact") return inexactResult(left, right, 34);
  const areMachineIntegers = left.integer && right.integer && digitsOf(left) <= 19 && digitsOf(right) <= 19;
  return areMachineIntegers ? BIGINT : roomyResult(operator, left, right);
}

function aggregateType(name: "SUM" | "AVG", operand: NumberType): NumberType {
  if (operand.family !== "exact") return inexactResult(operand, operand, 34);
  if (name === "AVG") return operand;
  return operand.integer ? BIGINT : decimal(digitsOf(operand) + 10, operand.scale);
}

function unionType(left: NumberType, right: NumberType): NumberType {
  if (left.family === "float" || right.family === "float") return widestFloat(left, right);
  return left.family === "exact" && right.family === "exact"
    ? roomyUnion(left, right)
    : inexactResult(left, right, 1);
}

const LATER: FunctionTable = {
  ...TRIGONOMETRY,
  FLOOR: "floor",
  CEILING: "ceiling",
  CEIL: "ceiling",
  SQRT: "sqrt",
  POWER: "power",
  EXP: "exp",
  LN: "ln",
  LOG10: "log10",
  // Products disagree on the order of its arguments, so a quotient of two LN is written.
  LOG: { meaning: "log", readOnly: true },
  WIDTH_BUCKET: "widthBucket",
  RAND: "random",
};

export const numbers: NumberFacts = {
  readType,
  writeType,
  functions: { ABS: "abs", MOD: "remainder", ...LATER },
  laterFunctions: Object.keys(LATER),
  pairsAsSums: true,
  mostDigits: MOST,
  literalType: plainLiteralType,
  resultType,
  aggregateType,
  unionType,
  casts: {
    exact: [...NUMBER_FAMILIES, "text", "interval"],
    float: [...NUMBER_FAMILIES, "text"],
    decimalFloat: [...NUMBER_FAMILIES, "text"],
    text: [...NUMBER_FAMILIES, ...DATETIME_FAMILIES, "interval", "boolean", "bit", "binary"],
    binary: ["text", "bit"],
    bit: ["text", "binary"],
    boolean: ["text"],
    date: ["text", "timestamp"],
    time: ["text", "timestamp"],
    timestamp: ["text", "date", "time"],
    interval: ["text", "exact"],
  },
  castsImplicitly: false,
  textInArithmetic: false,
  assignmentRounding: "halfAwayFromZero",
  castRounding: "halfAwayFromZero",
  floatRounding: "nearest",
  textToInteger: "anyNumber",
  quotientScale: "sum",
  scaleByValue: "never",
  narrowIntegers: false,
  widensArguments: true,
  looseRoutines: false,
  testsUntyped: false,
  wideShifts: true,
  absWidens: false,
  exactMathematics: false,
  powerNeedsExactExponent: false,
  floatComparison: "asFloat",
  decimalText: "padded",
  floatText: "scientific",
  booleanText: "upper",
  booleanWords: "unknown",
  longText: "fail",
  binaryForm: "text",
  unsure: [
    "resultType",
    "looseRoutines",
    "assignmentRounding",
    "castRounding",
    "floatRounding",
    "quotientScale",
    "decimalText",
    "floatComparison",
  ],
};
