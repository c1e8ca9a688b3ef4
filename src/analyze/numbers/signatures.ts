import {
  BIGINT,
  type Builtin,
  type DataType,
  decimal,
  DOUBLE,
  type Expression,
  INTEGER,
  isNumber,
  isString,
  isUntyped,
  SMALLINT,
  typeOf,
} from "../../ast/index.js";
import { digitsOf, INTEGER_OF, wholeDigitsOf } from "../../dialects/number-types.js";
import { convert } from "../conversion.js";
import type { Scope, Signature, Signatures } from "../scope.js";
import { foreseeFailure } from "./cast.js";
import { showingItsPlaces } from "./shown-scale.js";
import { describeType } from "./legality.js";

type Argument = (argument: Expression, call: Builtin, scope: Scope) => Expression;
type Result = (types: readonly DataType[], scope: Scope) => DataType;

const DECFLOAT: DataType = { family: "decimalFloat", precision: 34 };

/** The last of `takes` is for all further arguments. */
function signature(
  arity: Signature["arity"],
  takes: readonly Argument[],
  result: Result | DataType,
): Signature {
  return {
    arity,
    type(call, scope) {
      const operands = call.arguments.map(
        (each, index) => (takes[index] ?? takes.at(-1))?.(each, call, scope) ?? each,
      );
      const type = typeof result === "function" ? result(operands.map(typeOf), scope) : result;
      return foreseeFailure({ ...call, arguments: operands, type }, scope);
    },
  };
}

function refuse(argument: Expression, call: Builtin, wanted: string, scope: Scope): Expression {
  scope.report(
    "type-mismatch",
    `${call.name} takes ${wanted}, not ${describeType(typeOf(argument))}`,
    argument,
  );
  return argument;
}

const anyNumber: Argument = (argument, _call, scope) => {
  const type = typeOf(argument);
  const isKept =
    isNumber(type) || type.family === "interval" || (isUntyped(type) && argument.kind !== "parameter");
  return isKept ? argument : convert(argument, DOUBLE, "operand", scope);
};

const double: Argument = (argument, _call, scope) =>
  typeOf(argument).family === "unknown" && argument.kind !== "parameter"
    ? argument
    : convert(argument, DOUBLE, "operand", scope);

const places: Argument = (argument, _call, scope) => convert(argument, INTEGER, "operand", scope);

function isWhole(type: DataType): boolean {
  return type.family === "exact" && type.scale === 0;
}

const integer: Argument = (argument, call, scope) => {
  const type = typeOf(argument);
  if (isWhole(type)) return argument;
  if (isUntyped(type))
    return argument.kind === "parameter" ? convert(argument, BIGINT, "operand", scope) : argument;
  return refuse(argument, call, "whole numbers", scope);
};

const roundedInteger: Argument = (argument, call, scope) => {
  const [type, { numbers }] = [typeOf(argument), scope.dialect];
  if (isWhole(type) || (numbers.exactMathematics && isNumber(type))) return argument;
  if (!numbers.castsImplicitly) return integer(argument, call, scope);
  const isWide = type.family === "exact" && type.bits === 128;
  return isNumber(type) || isString(type) || isUntyped(type)
    ? convert(argument, INTEGER_OF[isWide ? 128 : 64], "operand", scope)
    : refuse(argument, call, "numbers", scope);
};

/** The first type, with room for a carry or a sign. */
function roomier(type: DataType): DataType {
  return type.family === "exact" && !type.bits ? { ...type, precision: type.precision + 1 } : type;
}

const absolute: Result = ([type = DOUBLE], { dialect }) => {
  if (type.family !== "exact" || !type.bits || type.bits >= 64 || !dialect.numbers.absWidens) return type;
  const bits = type.bits === 16 ? 32 : 64;
  return type.integer ? INTEGER_OF[bits] : { ...type, bits, precision: bits === 32 ? 9 : 18 };
};

const wholeNumber: Result = ([type = DOUBLE], { dialect }) => {
  if (type.family === "float") return DOUBLE;
  if (type.family !== "exact" || type.integer) return type;
  const widened = dialect.numbers.resultType("+", type, SMALLINT);
  return type.bits && widened.family === "exact"
    ? { ...widened, scale: 0 }
    : decimal(wholeDigitsOf(type) + 1);
};

const rounded: Result = ([type = DOUBLE, given]) =>
  type.family === "exact" && !given && type.bits ? { ...type, scale: 0 } : roomier(type);

const truncated: Result = (types, scope) => (types[0]?.family === "float" ? DOUBLE : rounded(types, scope));

/** An integer type that holds the bits of them all. */
const widest: Result = (types) => {
  const digits = Math.max(...types.map((type) => (type.family === "exact" ? digitsOf(type) : 19)));
  return digits <= 9 || types.every((type) => type.family === "exact" && (type.bits ?? 64) <= 32)
    ? INTEGER
    : INTEGER_OF[digits > 20 ? 128 : 64];
};

const remainder: Result = ([left = BIGINT, right = BIGINT], { dialect }) => {
  if (!isNumber(left) || !isNumber(right)) return BIGINT;
  return dialect.numbers.castsImplicitly ? left : dialect.numbers.unionType(left, right);
};

const shifted: Result = ([type = BIGINT], { dialect }) =>
  type.family === "exact" && (type.bits === 128 || (!dialect.numbers.wideShifts && type.bits === 32))
    ? type
    : BIGINT;

const ON_ONE_DOUBLE =
  "sqrt exp ln log10 degrees radians sin cos tan cot asin acos atan sinh cosh tanh asinh acosh atanh";
const asDecimalFloat: Argument = (argument, _call, scope) => convert(argument, DECFLOAT, "operand", scope);

export const numberSignatures: Signatures = {
  ...Object.fromEntries(
    ON_ONE_DOUBLE.split(" ").map((meaning) => [meaning, signature([1, 1], [double], DOUBLE)]),
  ),
  power: signature([2, 2], [double], DOUBLE),
  log: signature([2, 2], [double], DOUBLE),
  atan2: signature([2, 2], [double], DOUBLE),
  pi: signature([0, 0], [], DOUBLE),
  random: signature([0, 0], [], DOUBLE),
  randomInteger: signature([0, 1], [integer], INTEGER),
  abs: signature([1, 1], [anyNumber], absolute),
  sign: signature([1, 1], [anyNumber], SMALLINT),
  floor: signature([1, 1], [anyNumber], wholeNumber),
  ceiling: signature([1, 1], [anyNumber], wholeNumber),
  round: showingItsPlaces(signature([1, 2], [anyNumber, places], rounded)),
  truncate: showingItsPlaces(signature([1, 2], [anyNumber, places], truncated)),
  remainder: signature([2, 2], [roundedInteger], remainder),
  wholeQuotient: signature([2, 2], [anyNumber], decimal(500)),
  widthBucket: signature([4, 4], [anyNumber, anyNumber, anyNumber, places], INTEGER),
  bitAnd: signature([2, Infinity], [integer], widest),
  bitOr: signature([2, Infinity], [integer], widest),
  bitXor: signature([2, Infinity], [integer], widest),
  bitNot: signature([1, 1], [integer], widest),
  shiftLeft: signature([2, 2], [integer], shifted),
  shiftRight: signature([2, 2], [integer], shifted),
  quantize: signature([2, 2], [asDecimalFloat], DECFLOAT),
  normalizeDecimalFloat: signature([1, 1], [asDecimalFloat], DECFLOAT),
  compareDecimalFloats: signature([2, 2], [asDecimalFloat], SMALLINT),
  totalOrder: signature([2, 2], [asDecimalFloat], SMALLINT),
};
