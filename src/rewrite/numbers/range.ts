// What is known of an exact number before it runs, so that no guard is written where it cannot matter.
import {
  type Binary,
  type Builtin,
  type ExactType,
  type Expression,
  isString,
  typeOf,
} from "../../ast/index.js";
import { rangeOfDifference } from "../../analyze/datetimes/index.js";
import { literalValue } from "../../eval/numbers/arithmetic.js";
import {
  add,
  compareDecimals,
  decimalValue,
  divide,
  multiply,
  negate,
  rescale,
  trimmed,
} from "../../eval/numbers/decimal.js";
import { type Range, rangeOfType } from "../../eval/numbers/limits.js";
import { type Decimal, integerValue, isDecimal } from "../../eval/value.js";
import type { Context } from "../engine/index.js";
import { constantValue } from "./constants.js";

export interface Known extends Range {
  /** The decimals that can be other than zero: -2 for a multiple of a hundred. */
  readonly decimals: number;
}

const MOST_ROWS = integerValue(10n ** 9n);
const MOST_LENGTH = integerValue(2 ** 30);
const ZERO = integerValue(0);

const least = (values: readonly Decimal[]): Decimal =>
  values.reduce((a, b) => (compareDecimals(a, b) <= 0 ? a : b));
const greatest = (values: readonly Decimal[]): Decimal =>
  values.reduce((a, b) => (compareDecimals(a, b) >= 0 ? a : b));

function spanning(values: readonly Decimal[], decimals: number): Known {
  return { low: least(values), high: greatest(values), decimals };
}

/** The greatest absolute value. */
export function extent({ low, high }: Range): Decimal {
  return greatest([negate(low), high]);
}

export function isWithin(inner: Range, outer: Range): boolean {
  return compareDecimals(inner.low, outer.low) >= 0 && compareDecimals(inner.high, outer.high) <= 0;
}

export function fitsType(range: Range, type: ExactType): boolean {
  return isWithin(range, rangeOfType(type));
}

/** Times a power of ten. */
export function shifted({ low, high }: Range, digits: number): Range {
  return {
    low: decimalValue(low.units, low.scale - digits),
    high: decimalValue(high.units, high.scale - digits),
  };
}

export function clipped<T extends Range>(range: T, limits: Range): T {
  const clip = (value: Decimal): Decimal => greatest([limits.low, least([value, limits.high])]);
  return { ...range, low: clip(range.low), high: clip(range.high) };
}

/** After rounding in any direction. */
function coarser(known: Known, decimals: number): Known {
  if (known.decimals <= decimals) return known;
  return {
    low: rescale(known.low, decimals, "floor"),
    high: rescale(known.high, decimals, "ceiling"),
    decimals,
  };
}

function union(all: readonly (Known | undefined)[]): Known | undefined {
  const known = all.filter((each) => each !== undefined);
  if (known.length === 0 || known.length < all.length) return;
  return spanning(
    known.flatMap(({ low, high }) => [low, high]),
    Math.max(...known.map(({ decimals }) => decimals)),
  );
}

function ofBinary({ operator }: Binary, left: Known, right: Known, type: ExactType): Known {
  if (operator === "*") {
    const corners = [left.low, left.high].flatMap((each) => [
      multiply(each, right.low),
      multiply(each, right.high),
    ]);
    return spanning(corners, left.decimals + right.decimals);
  }
  if (operator === "/") {
    const smallest = right.low.units > 0n ? right.low : decimalValue(1n, right.decimals);
    const ends = [left.low, left.high].map((each) => divide(each, smallest, type.scale));
    return spanning([ZERO, ...ends, ...(right.low.units < 0n ? ends.map(negate) : [])], type.scale);
  }
  const [low, high] = operator === "+" ? [right.low, right.high] : [negate(right.high), negate(right.low)];
  return {
    low: add(left.low, low),
    high: add(left.high, high),
    decimals: Math.max(left.decimals, right.decimals),
  };
}

/** The second argument of ROUND or TRUNC, if it is a constant. */
export function placesOf(call: Builtin, context: Context): number | undefined {
  const [, places] = call.arguments;
  if (!places) return 0;
  const value = constantValue(places, context) ?? null;
  return isDecimal(value) ? Number(value.units) : undefined;
}

function ofBuiltin(call: Builtin, context: Context): Known | undefined {
  const [first, second] = call.arguments.map((argument) => rangeOf(argument, context));
  switch (call.meaning) {
    case "abs":
      return first && { ...first, low: ZERO, high: extent(first) };
    case "sign":
      return spanning([integerValue(-1), integerValue(1)], 0);
    case "remainder":
      return (
        second &&
        spanning([first && first.low.units >= 0n ? ZERO : negate(extent(second)), extent(second)], 0)
      );
    case "floor":
    case "ceiling":
      return first && coarser(first, 0);
    case "round":
    case "truncate": {
      const places = placesOf(call, context);
      return first && places !== undefined ? coarser(first, places) : undefined;
    }
    default: {
      const isMeasure = /length$/i.test(call.meaning) && isString(typeOf(call.arguments[0] ?? call));
      return isMeasure ? spanning([ZERO, MOST_LENGTH], 0) : undefined;
    }
  }
}

function derive(node: Expression, type: ExactType, context: Context): Known | undefined {
  const of = (each: Expression | undefined): Known | undefined => each && rangeOf(each, context);
  const ofAny = (all: readonly (Expression | undefined)[]): Known | undefined =>
    union(all.filter((each) => each && typeOf(each).family !== "null").map(of));
  const apart = rangeOfDifference(node);
  if (apart !== undefined) return spanning([integerValue(-apart), integerValue(apart)], type.scale);
  switch (node.kind) {
    case "number": {
      const value = literalValue(node);
      return isDecimal(value)
        ? { low: value, high: value, decimals: value.units ? trimmed(value, -Infinity).scale : 0 }
        : undefined;
    }
    case "unary": {
      const inner = of(node.operand);
      return inner && node.operator === "-"
        ? { ...inner, low: negate(inner.high), high: negate(inner.low) }
        : inner;
    }
    case "binary": {
      const [left, right] = [of(node.left), of(node.right)];
      return left && right && ofBinary(node, left, right, type);
    }
    case "cast": {
      const inner = of(node.operand);
      return inner && coarser(inner, type.scale);
    }
    case "builtin":
      return ofBuiltin(node, context);
    case "case":
      return ofAny([...node.branches.map((branch) => branch.result), node.otherwise]);
    case "coalesce":
      return ofAny(node.operands);
    case "nullIf":
      return of(node.left);
    case "position":
      return spanning([ZERO, MOST_LENGTH], 0);
    case "extract":
      return typeOf(node.operand).family === "interval"
        ? undefined
        : spanning([integerValue(-59), integerValue(9999)], type.scale);
    case "aggregate": {
      if (/^(COUNT|ROW_NUMBER|RANK|DENSE_RANK)$/.test(node.name)) return spanning([ZERO, MOST_ROWS], 0);
      const inner = /^(SUM|AVG|MIN|MAX)$/.test(node.name) ? of(node.arguments[0]) : undefined;
      if (!inner || node.name !== "SUM")
        return inner && (node.name === "AVG" ? { ...inner, decimals: type.scale } : inner);
      return spanning(
        [ZERO, multiply(inner.low, MOST_ROWS), multiply(inner.high, MOST_ROWS)],
        inner.decimals,
      );
    }
    default:
      return;
  }
}

const cache = new WeakMap<Expression, Known>();

/** The values that the expression can have on the source, in tables of up to a billion rows. Undefined unless it is exact. */
export function rangeOf(expression: Expression, context: Context): Known | undefined {
  const node = context.original(expression);
  const type = typeOf(node);
  if (type.family !== "exact") return;
  let known = cache.get(node);
  if (!known) {
    const [limits, derived] = [rangeOfType(type), derive(node, type, context)];
    known = derived ? clipped(derived, limits) : { ...limits, decimals: type.scale };
    cache.set(node, known);
  }
  return known;
}
