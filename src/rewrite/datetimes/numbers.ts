// The arithmetic that datetime rules need. It is written in Firebird's terms, which leave nothing open.
import { digitsOf } from "../../analyze/datetimes/types.js";
import {
  BIGINT,
  build,
  type DataType,
  type DatetimeType,
  decimal,
  type ExactType,
  type Expression,
  INTEGER,
  isDatetime,
  type Node,
  typeOf,
} from "../../ast/index.js";
import { showDecimal } from "../../eval/numbers/index.js";
import { type Context, isRepeatable } from "../engine/index.js";
import { extent, rangeOf } from "../numbers/range.js";

export function firebird(context: Context): Context["sql"] {
  return context.sqlIn("firebird3");
}

/** The widest number of a scale that every target has. */
export function scaledType(scale: number): ExactType {
  return scale === 0 ? BIGINT : { ...decimal(18, scale), bits: 64 };
}

/** Seconds with the fraction of a datetime type: as many as the calendar has, or as a day has. */
export function secondsType(type: DatetimeType, span: "calendar" | "day" = "calendar"): ExactType {
  return decimal((span === "day" ? 5 : 12) + digitsOf(type), digitsOf(type));
}

/** Infinity for a float. What is not known is taken for an integer. */
export function scaleOf(number: Expression): number {
  const type = typeOf(number);
  return type.family === "exact"
    ? type.scale
    : type.family === "float" || type.family === "decimalFloat"
      ? Infinity
      : 0;
}

/** A size that the number does not pass. */
export function reachOf(number: Expression, context: Context): number {
  const range = rangeOf(number, context);
  return range ? Number(showDecimal(extent(range))) : Infinity;
}

export function isNeverNegative(number: Expression, context: Context): boolean {
  return (rangeOf(number, context)?.low.units ?? -1n) >= 0n;
}

/** A literal for a quotient whose decimals end. */
export function quotientLiteral(dividend: bigint, divisor: bigint): Expression {
  let scale = 0;
  while ((dividend * 10n ** BigInt(scale)) % divisor !== 0n) scale++;
  const units = (dividend * 10n ** BigInt(scale)) / divisor;
  if (scale === 0) return build.integer(units);
  return { kind: "number", text: showDecimal({ is: "decimal", units, scale }), type: scaledType(scale) };
}

/** A CAST that changes no value, only what the target takes its type to be. */
export function typedAs(value: Expression, type: DataType, context: Context): Expression {
  return context.finish(build.cast(context.rewrite(value), type));
}

/** Half away from zero. */
export function rounded(number: Expression, scale: number, context: Context): Expression {
  return scaleOf(number) <= scale ? number : firebird(context)`CAST(${number} AS ${scaledType(scale)})`;
}

/** Toward zero. */
export function truncated(number: Expression, scale: number, context: Context): Expression {
  if (scaleOf(number) <= scale) return number;
  const sql = firebird(context);
  return scale === 0
    ? sql`CAST(TRUNC(${number}) AS BIGINT)`
    : sql`CAST(TRUNC(${number}, ${scale}) AS ${scaledType(scale)})`;
}

export function wholeQuotient(number: Expression, divisor: bigint, context: Context): Expression {
  const whole = truncated(number, 0, context);
  return divisor === 1n ? whole : firebird(context)`${whole} / ${divisor}`;
}

/** What is left of a number with `scale` decimals after whole `cycle`s, times `perUnit`. */
export function remainder(
  number: Expression,
  scale: number,
  cycle: bigint,
  perUnit: bigint,
  context: Context,
): Expression {
  const [ticks, sql] = [10n ** BigInt(scale), firebird(context)];
  const whole = scale === 0 ? number : typedAs(sql`${number} * ${ticks}`, scaledType(0), context);
  const rest = sql`MOD(${whole}, ${cycle * ticks})`;
  return perUnit === ticks ? rest : sql`${rest} * ${quotientLiteral(perUnit, ticks)}`;
}

/** Whether the target is sure to give the number the type that the source does. */
function hasItsType(number: Expression): boolean {
  if (number.kind === "unary") return hasItsType(number.operand);
  if (number.kind === "binary") return isDatetime(typeOf(number.left));
  return number.kind === "cast" ? !number.implicit : isRepeatable(number);
}

/** A number for a parameter or an operator that takes nothing wider than `type`, which holds its value. */
export function asArgument(number: Expression, type: ExactType, context: Context): Expression {
  const own = typeOf(number);
  const isNarrow =
    own.family === "exact" && (!type.integer || (own.integer && (own.bits ?? Infinity) <= (type.bits ?? 0)));
  if (context.target.datetimes.convertsImplicitly === "all" || (isNarrow && hasItsType(number)))
    return number;
  const isOurs =
    number.kind === "cast" &&
    !number.implicit &&
    number.to.kind === "impliedType" &&
    scaleOf(number) === type.scale;
  return isOurs
    ? context.finish({ ...number, to: build.impliedType(type), type })
    : typedAs(number, type, context);
}

export function asInteger(number: Expression, context: Context): Expression {
  return asArgument(number, INTEGER, context);
}

/** Whether the select item around the current node, or the node itself, goes straight to the client. */
export function isResultItem(ancestors: readonly Node[]): boolean {
  const [statement, ...between] = ancestors;
  if (!statement || ("into" in statement && statement.into)) return false;
  if (statement.kind !== "selectStatement") return "returning" in statement && between.length === 0;
  return between.every(({ kind }) => kind === "query" || kind === "select" || kind === "setOperation");
}

/** Whether a number that the user wrote is only compared or shown, so that its exact type does not matter. */
export function isOnlyRead(node: Expression, context: Context): boolean {
  const [parent, select] = [context.ancestors.at(-1), context.enclosing("select")];
  // A grouped expression must be spelled alike wherever it stands.
  if (node.at === undefined || !parent || select?.groupBy || select?.distinct) return false;
  if (parent.kind === "selectItem") return isResultItem(context.ancestors.slice(0, -1));
  return parent.kind === "comparison" || parent.kind === "between" || parent.kind === "inList";
}
