// The arithmetic that datetime rules need. It is written in Firebird's terms, which leave nothing open.
import { BIGINT, build, type DataType, decimal, type Expression, INTEGER, isDatetime, type Node, typeOf } from "../../ast/index.js";
import { showDecimal } from "../../eval/numbers/index.js";
import type { Context } from "../engine/index.js";

export function firebird(context: Context): Context["sql"] {
  return context.sqlIn("firebird3");
}

/** The widest number of a scale that every target has. */
export function scaledType(scale: number): DataType {
  return scale === 0 ? BIGINT : { ...decimal(18, scale), bits: 64 };
}

/** Infinity for a float. What is not known is taken for an integer. */
export function scaleOf(number: Expression): number {
  const type = typeOf(number);
  return type.family === "exact" ? type.scale : type.family === "float" || type.family === "decimalFloat" ? Infinity : 0;
}

/** A size that the number does not pass. */
export function reachOf(number: Expression): number {
  const type = typeOf(number);
  if (number.kind === "number") return Math.abs(Number(number.text));
  if (number.kind === "unary") return reachOf(number.operand);
  if (type.family !== "exact") return Infinity;
  return (type.bits ? 2 ** (type.bits - 1) : 10 ** type.precision - 1) / 10 ** type.scale;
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
  return scale === 0 ? sql`CAST(TRUNC(${number}) AS BIGINT)` : sql`CAST(TRUNC(${number}, ${scale}) AS ${scaledType(scale)})`;
}

export function wholeQuotient(number: Expression, divisor: bigint, context: Context): Expression {
  const whole = truncated(number, 0, context);
  return divisor === 1n ? whole : firebird(context)`${whole} / ${divisor}`;
}

function isPlainInteger(number: Expression): boolean {
  const type = typeOf(number);
  if (type.family !== "exact" || !type.integer || (type.bits ?? Infinity) > 32) return false;
  if (number.kind === "unary") return isPlainInteger(number.operand);
  if (number.kind === "binary") return isDatetime(typeOf(number.left));
  return ["number", "column", "variable", "transition", "recordField", "cast"].includes(number.kind);
}

/** A whole number for an operator or a function that takes no wider type than INTEGER. */
export function asInteger(number: Expression, context: Context): Expression {
  if (!context.target.datetimes.intervalsMakeTimestamps || isPlainInteger(number)) return number;
  const isWidened = number.kind === "cast" && !number.implicit && number.to.kind !== "namedType" && scaleOf(number) === 0;
  return isWidened ? context.finish({ ...number, to: build.impliedType(INTEGER), type: INTEGER }) : typedAs(number, INTEGER, context);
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
