import {
  type ArithmeticOperator,
  type BuiltinType,
  decimal,
  DOUBLE,
  type ExactType,
  type NumberType,
} from "../../ast/index.js";
import { DATETIME_FAMILIES, NUMBER_FAMILIES, type NumberFacts } from "../facts/numbers.js";
import {
  digitsOf,
  inexactResult,
  outOfBounds,
  readPlainly,
  roomyResult,
  roomyUnion,
  spelled,
  spelledPlainly,
  TRIGONOMETRY,
  wholeDigitsOf,
  widestFloat,
  writtenNumber,
} from "../number-types.js";

const MOST = 45;

function capped({ precision, scale }: ExactType, integer?: boolean): ExactType {
  const type = decimal(Math.min(precision, MOST), Math.min(scale, MOST));
  return integer ? { ...type, integer } : type;
}

function readType(written: BuiltinType): NumberType | { readonly invalid: string } {
  const { word, size, scale } = written;
  const invalid = outOfBounds(written, MOST);
  if (invalid) return invalid;
  if (word === "NUMERIC" || word === "DECIMAL") return decimal(size ?? 15, scale);
  if (word === "FLOAT") return size ? { family: "decimalFloat", precision: size } : DOUBLE;
  return word === "INTEGER" && size ? capped(decimal(size), true) : readPlainly(written);
}

function writeType(type: NumberType): BuiltinType {
  if (type.family === "decimalFloat") return spelled("FLOAT", Math.min(type.precision, MOST));
  const plain = spelledPlainly(type);
  if (plain || type.family === "float") return plain ?? spelled("DOUBLE PRECISION");
  const { precision, scale } = capped(decimal(digitsOf(type), type.scale));
  return type.integer ? spelled("INTEGER", precision) : spelled("DECIMAL", precision, scale);
}

function literalType(text: string): NumberType {
  const written = writtenNumber(text);
  return written ? capped(decimal(written.digits, written.scale), !written.hasPoint) : DOUBLE;
}

function resultType(operator: ArithmeticOperator, left: NumberType, right: NumberType): NumberType {
  if (left.family !== "exact" || right.family !== "exact") return inexactResult(left, right, 15);
  const integer = left.integer && right.integer;
  if (operator !== "/" || integer) return capped(roomyResult(operator, left, right), integer);
  const precision = Math.min(MOST, Math.max(15, digitsOf(left) + digitsOf(right)));
  return decimal(precision, Math.max(0, precision - wholeDigitsOf(left) - right.scale));
}

function aggregateType(name: "SUM" | "AVG", operand: NumberType): NumberType {
  if (operand.family !== "exact") return inexactResult(operand, operand, 15);
  const precision = Math.min(MOST, digitsOf(operand) + 10);
  if (name === "SUM") return capped(decimal(precision, operand.scale), operand.integer);
  return operand.integer ? operand : decimal(precision, precision - wholeDigitsOf(operand));
}

function unionType(left: NumberType, right: NumberType): NumberType {
  if (left.family === "float" || right.family === "float") return widestFloat(left, right);
  if (left.family !== "exact" || right.family !== "exact") return inexactResult(left, right, 1);
  const union = roomyUnion(left, right);
  return union.integer ? union : capped(union);
}

export const numbers: NumberFacts = {
  readType,
  writeType,
  functions: {
    ...TRIGONOMETRY,
    ABS: "abs",
    SIGN: "sign",
    MOD: "remainder",
    "%": { meaning: "remainder", readOnly: true },
    CEILING: "ceiling",
    FLOOR: { meaning: "floor", readOnly: true },
    ROUND: { meaning: "round", readOnly: true },
    TRUNCATE: { meaning: "truncate", readOnly: true },
    SQRT: { meaning: "sqrt", readOnly: true },
    POWER: { meaning: "power", readOnly: true },
    EXP: "exp",
    LN: "ln",
    LOG10: "log10",
    COT: "cot",
    ATAN2: "atan2",
    DEGREES: "degrees",
    RADIANS: "radians",
    WIDTH_BUCKET: "widthBucket",
    IRAND: "randomInteger",
    "&": "bitAnd",
    "|": "bitOr",
    "^": "bitXor",
    "~": "bitNot",
    "<<": "shiftLeft",
    ">>": "shiftRight",
  },
  mostDigits: MOST,
  literalType,
  resultType,
  aggregateType,
  unionType,
  casts: {
    exact: [...NUMBER_FAMILIES, "text", "binary", "interval"],
    float: [...NUMBER_FAMILIES, "text"],
    decimalFloat: [...NUMBER_FAMILIES, "text"],
    text: [...NUMBER_FAMILIES, ...DATETIME_FAMILIES, "interval", "binary"],
    binary: ["exact", "text"],
    boolean: ["text"],
    date: ["text", "timestamp"],
    time: ["text", "timestamp"],
    timestamp: ["text", "date", "time"],
    interval: ["text", "exact"],
  },
  castsImplicitly: false,
  textInArithmetic: false,
  assignmentRounding: "truncate",
  castRounding: "truncate",
  floatRounding: "nearest",
  textToInteger: "anyNumber",
  quotientScale: "byPrecision",
  scaleByValue: "never",
  narrowIntegers: false,
  widensArguments: false,
  looseRoutines: false,
  testsUntyped: false,
  wideShifts: true,
  absWidens: false,
  exactMathematics: false,
  powerNeedsExactExponent: false,
  floatComparison: "asExact",
  decimalText: "padded",
  floatText: "scientific",
  booleanText: "upper",
  booleanWords: "plain",
  longText: "fail",
  binaryForm: "bits",
  unsure: [
    "widensArguments",
    "wideShifts",
    "castRounding",
    "floatRounding",
    "textToInteger",
    "quotientScale",
    "decimalText",
    "floatText",
    "booleanText",
    "booleanWords",
  ],
};
