import { BIGINT, type Builtin, DOUBLE, typeOf } from "../../ast/index.js";
import { absInterval } from "../datetimes/index.js";
import { type Implementation, type Implementations, strict } from "../evaluation.js";
import { fail, NotEvaluable } from "../failure.js";
import { type Decimal, integerValue, isTagged, type Value } from "../value.js";
import { divisionByZero, exact, numberType, numeric } from "./arithmetic.js";
import { roundFloat, toFloat } from "./convert.js";
import {
  add,
  compareDecimals,
  decimalValue,
  divide,
  magnitude,
  multiply,
  negate,
  rescale,
  toDouble,
} from "./decimal.js";
import { calculated, fittedFloat } from "./limits.js";

function outsideDomain(call: Builtin): never {
  return fail("2201E", `${call.name} is not defined for this argument`);
}

/** A function on doubles. It fails where JavaScript's gives no number. */
function mathematical(compute: (...values: number[]) => number): Implementation {
  return strict((values, call, { dialect }) => {
    const result = compute(...values.map((value) => toFloat(numeric(value), dialect.numbers)));
    return Number.isNaN(result) ? outsideDomain(call) : fittedFloat(result, DOUBLE);
  });
}

function asResult(value: Decimal, call: Builtin): Decimal {
  const type = numberType(typeOf(call));
  if (type.family === "exact") calculated(rescale(value, Math.min(value.scale, type.scale)), type);
  return value;
}

function whole(direction: "floor" | "ceiling"): Implementation {
  return strict(([value = null], call) => {
    if (typeof value === "number") return (direction === "floor" ? Math.floor(value) : Math.ceil(value)) + 0;
    return asResult(rescale(exact(value), 0, direction), call);
  });
}

function placesOf(value: Value | undefined, call: Builtin): number {
  const places = value === undefined ? 0 : Number(exact(value).units);
  return Math.abs(places) > 127 ? outsideDomain(call) : places;
}

function truncateFloat(value: number, places: number): number {
  const power = Number(`1e${Math.abs(places)}`);
  if (places <= 0) return Math.trunc(value / power) * power + 0;
  const wholePart = Math.trunc(value);
  return wholePart + Math.trunc((value - wholePart) * power) / power + 0;
}

function toPlaces(direction: "halfAwayFromZero" | "truncate"): Implementation {
  return strict(([value = null, given], call, { dialect: { numbers: facts } }) => {
    const [places, type] = [placesOf(given, call), numberType(typeOf(call.arguments[0] ?? call))];
    if (typeof value === "number" && type.family === "float") {
      if (direction === "truncate") return truncateFloat(value, places);
      const rounded = roundFloat(value, type.bits, places, facts);
      if (facts.floatRounding === "nudged") calculated(rounded, BIGINT);
      const result = numberType(typeOf(call));
      return result.family === "float" ? fittedFloat(toFloat(rounded, facts), result) : rounded;
    }
    const number = exact(value);
    const keeps = direction === "truncate" && facts.scaleByValue === "afterRounding" && places > number.scale;
    const rounded = keeps ? number : rescale(number, places, direction);
    return rescale(rounded, Math.max(rounded.scale, 0));
  });
}

function bitwise(compute: (left: bigint, right: bigint) => bigint): Implementation {
  return strict((values) => integerValue(values.map((value) => exact(value).units).reduce(compute)));
}

function shift(compute: (value: bigint, count: bigint) => bigint): Implementation {
  return strict(([value = null, by = null], call) => {
    const [count, type] = [exact(by).units, typeOf(call)];
    const bits = (type.family === "exact" && type.bits) || 64;
    if (count < 0n) return outsideDomain(call);
    return integerValue(BigInt.asIntN(bits, compute(exact(value).units, count % BigInt(bits))));
  });
}

function wholeQuotient(left: Value = null, right: Value = null): Decimal {
  return exact(right).units === 0n ? divisionByZero() : divide(exact(left), exact(right), 0);
}

const power = strict((values, call, evaluation) => {
  const [base = null, exponent] = values;
  const needsExact = evaluation.dialect.numbers.powerNeedsExactExponent;
  const written = call.arguments[1];
  const isFloat =
    typeof exponent === "number" &&
    !(written?.kind === "cast" && written.implicit && typeOf(written.operand).family === "exact");
  if (needsExact && isFloat && toDouble(numeric(base)) < 0) return outsideDomain(call);
  return mathematical(Math.pow)(values, call, evaluation);
});

const widthBucket = strict((values, call) => {
  const [value, from, to, count] = values.map(exact);
  if (!value || !from || !to || !count) throw new NotEvaluable(call.name);
  const way = compareDecimals(to, from);
  if (way === 0 || count.units <= 0n) return outsideDomain(call);
  if (compareDecimals(value, from) * way < 0) return integerValue(0);
  if (compareDecimals(value, to) * way >= 0) return integerValue(count.units + 1n);
  return integerValue(divide(multiply(count, add(value, negate(from))), add(to, negate(from)), 0).units + 1n);
});

const abs = strict(([value = null], call) => {
  if (typeof value === "number") return Math.abs(value);
  if (isTagged(value) && value.is === "interval") return absInterval(value);
  return asResult(decimalValue(magnitude(exact(value).units), exact(value).scale), call);
});

export const numberImplementations: Implementations = {
  abs,
  sign: strict(([value = null]) => integerValue(compareDecimals(exact(value), integerValue(0)))),
  remainder: strict(([left = null, right = null]) =>
    add(exact(left), negate(multiply(wholeQuotient(left, right), exact(right)))),
  ),
  wholeQuotient: strict(([left, right]) => wholeQuotient(left, right)),
  floor: whole("floor"),
  ceiling: whole("ceiling"),
  round: toPlaces("halfAwayFromZero"),
  truncate: toPlaces("truncate"),
  widthBucket,
  power,
  sqrt: mathematical(Math.sqrt),
  exp: mathematical(Math.exp),
  ln: mathematical(Math.log),
  log10: mathematical(Math.log10),
  log: mathematical((base, value) => (base > 0 ? Math.log(value) / Math.log(base) : NaN)),
  pi: () => Math.PI,
  degrees: mathematical((value) => value / (Math.PI / 180)),
  radians: mathematical((value) => value * (Math.PI / 180)),
  sin: mathematical(Math.sin),
  cos: mathematical(Math.cos),
  tan: mathematical(Math.tan),
  cot: mathematical((value) => 1 / Math.tan(value)),
  asin: mathematical(Math.asin),
  acos: mathematical(Math.acos),
  atan: mathematical(Math.atan),
  atan2: mathematical((y, x) => (y === 0 && x === 0 ? NaN : Math.atan2(y, x))),
  sinh: mathematical(Math.sinh),
  cosh: mathematical(Math.cosh),
  tanh: mathematical(Math.tanh),
  asinh: mathematical(Math.asinh),
  acosh: mathematical(Math.acosh),
  atanh: mathematical(Math.atanh),
  bitAnd: bitwise((left, right) => left & right),
  bitOr: bitwise((left, right) => left | right),
  bitXor: bitwise((left, right) => left ^ right),
  bitNot: strict(([value = null]) => integerValue(~exact(value).units)),
  shiftLeft: shift((value, count) => value << count),
  shiftRight: shift((value, count) => value >> count),
  quantize: strict(([value = null, pattern = null]) =>
    rescale(exact(value), exact(pattern).scale, "halfAwayFromZero"),
  ),
};
