import type { Family } from "../../ast/index.js";
import type { FunctionTable } from "../facts/common.js";
import { type CastTable, DATETIME_FAMILIES, NUMBER_FAMILIES, type NumberFacts } from "../facts/numbers.js";
import { TRIGONOMETRY } from "../number-types.js";
import { type Edition, since } from "./edition.js";
import {
  aggregateType,
  literalType,
  mostDigits,
  readType,
  resultType,
  unionType,
  writeType,
} from "./number-types.js";

const STRINGS: readonly Family[] = ["text", "binary"];
const FROM_NUMBER = [...NUMBER_FAMILIES, ...STRINGS];
const FROM_STRING: readonly Family[] = [...FROM_NUMBER, ...DATETIME_FAMILIES, "boolean"];

const CASTS: CastTable = {
  exact: FROM_NUMBER,
  float: FROM_NUMBER,
  decimalFloat: FROM_NUMBER,
  text: FROM_STRING,
  binary: FROM_STRING,
  boolean: STRINGS,
  date: [...STRINGS, "timestamp"],
  time: [...STRINGS, "timestamp"],
  timestamp: [...STRINGS, "date", "time"],
};

const FUNCTIONS: FunctionTable = {
  ...TRIGONOMETRY,
  ABS: "abs",
  SIGN: "sign",
  MOD: "remainder",
  FLOOR: "floor",
  CEILING: "ceiling",
  CEIL: "ceiling",
  ROUND: "round",
  TRUNC: "truncate",
  SQRT: "sqrt",
  POWER: "power",
  EXP: "exp",
  LN: "ln",
  LOG: "log",
  LOG10: "log10",
  PI: "pi",
  COT: "cot",
  ATAN2: "atan2",
  ASINH: "asinh",
  ACOSH: "acosh",
  ATANH: "atanh",
  RAND: "random",
  BIN_AND: "bitAnd",
  BIN_OR: "bitOr",
  BIN_XOR: "bitXor",
  BIN_NOT: "bitNot",
  BIN_SHL: "shiftLeft",
  BIN_SHR: "shiftRight",
};

const DECFLOAT_FUNCTIONS: FunctionTable = {
  COMPARE_DECFLOAT: "compareDecimalFloats",
  NORMALIZE_DECFLOAT: "normalizeDecimalFloat",
  QUANTIZE: "quantize",
  TOTALORDER: "totalOrder",
};

export function numbers(edition: Edition): NumberFacts {
  return {
    readType: (written) => readType(written, edition),
    writeType: (type) => writeType(type, edition),
    functions: since(edition, 4) ? { ...FUNCTIONS, ...DECFLOAT_FUNCTIONS } : FUNCTIONS,
    mostDigits: mostDigits(edition),
    literalType: (text) => literalType(text, edition),
    resultType: (operator, left, right) => resultType(operator, left, right, edition),
    aggregateType: (name, operand) => aggregateType(name, operand, edition),
    unionType,
    casts: CASTS,
    castsImplicitly: true,
    textInArithmetic: edition.sqlDialect === 1,
    assignmentRounding: "halfAwayFromZero",
    castRounding: "halfAwayFromZero",
    floatRounding: "nudged",
    textIntoStorage: true,
    textToInteger: "anyNumber",
    quotientScale: "sum",
    scaleByValue: "afterRounding",
    narrowIntegers: false,
    widensArguments: false,
    looseRoutines: false,
    testsUntyped: true,
    wideShifts: true,
    absWidens: true,
    exactMathematics: false,
    powerNeedsExactExponent: true,
    floatComparison: "asFloat",
    decimalText: "padded",
    floatText: "sixteenDigits",
    booleanText: "upper",
    booleanWords: "plain",
    longText: "fail",
    binaryForm: "text",
  };
}
