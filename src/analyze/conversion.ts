// Where a value meets a type, or another value, and the source converts it without being asked.
import {
  type DataType,
  DOUBLE,
  type Expression,
  isDatetime,
  isNumber,
  isString,
  isUntyped,
  NULL_TYPE,
  type Occasion,
  sameType,
  typeOf,
  UNKNOWN,
} from "../ast/index.js";
import { commonTemporalType } from "./datetimes/index.js";
import { castOf, foreseeFailure } from "./numbers/cast.js";
import { comparedAs } from "./numbers/comparison.js";
import { describeType, isImplicit, kindOf, reportMismatch } from "./numbers/legality.js";
import type { Scope } from "./scope.js";
import { commonStringType, textTypeFor } from "./strings/index.js";

function isOpenParameter(expression: Expression): boolean {
  return expression.kind === "parameter" && isUntyped(typeOf(expression));
}

/** The expression as a value of `type`, inside an implicit cast if it has another. Reports what the source refuses. */
export function convert(
  expression: Expression,
  type: DataType,
  occasion: Occasion,
  scope: Scope,
): Expression {
  const from = typeOf(expression);
  if (from.family === "null" || isUntyped(type) || expression.kind === "default" || sameType(from, type))
    return expression;
  if (isOpenParameter(expression)) return { ...expression, type };
  if (expression.kind === "row" && type.family === "row") {
    const items = expression.items.map((item, index) =>
      convert(item, type.fields[index]?.type ?? UNKNOWN, occasion, scope),
    );
    return { ...expression, items, type };
  }
  if (expression.kind === "array" && type.family === "array")
    return {
      ...expression,
      items: expression.items.map((item) => convert(item, type.element, occasion, scope)),
      type,
    };
  if (kindOf(from) === "other" || kindOf(type) === "other") return expression;
  if (!isImplicit(from, type, occasion, scope)) {
    reportMismatch(
      `${describeType(from)} is not converted to ${describeType(type)}`,
      from,
      type,
      expression,
      scope,
    );
    return expression;
  }
  return foreseeFailure(castOf(expression, type, occasion, scope), scope);
}

function isTemporal(type: DataType): boolean {
  return isDatetime(type) || type.family === "interval";
}

function unionOf(left: DataType, right: DataType, scope: Scope): DataType | undefined {
  if (sameType(left, right) || kindOf(left) === "other" || kindOf(right) === "other") return left;
  if (isNumber(left) && isNumber(right)) return scope.dialect.numbers.unionType(left, right);
  if (kindOf(left) === "string" && kindOf(right) === "string") return commonStringType(left, right, scope);
  if (isTemporal(left) && isTemporal(right)) return commonTemporalType(left, right, scope);
  if (!scope.dialect.numbers.castsImplicitly || isString(left) === isString(right)) return;
  const asString = (type: DataType): DataType => (isString(type) ? type : textTypeFor(type, scope));
  return commonStringType(asString(left), asString(right), scope);
}

/** The type of a CASE, a COALESCE or a UNION's column over these values. */
export function commonType(values: readonly Expression[], scope: Scope): DataType {
  const typed = values.filter((value) => typeOf(value).family !== "null" && !isOpenParameter(value));
  if (typed.some((value) => typeOf(value).family === "unknown")) return UNKNOWN;
  // A string among them decides for all, even for two that have nothing in common by themselves.
  let common: DataType | undefined = typed.map(typeOf).find(isString);
  for (const value of typed) {
    const type = typeOf(value);
    const union: DataType | undefined = common ? unionOf(common, type, scope) : type;
    if (!union) {
      const pair = `${describeType(common ?? type)} and ${describeType(type)}`;
      scope.report("type-mismatch", `${pair} have no common type in ${scope.dialect.title}`, value);
      return UNKNOWN;
    }
    common = union;
  }
  return common ?? (values.some(isOpenParameter) ? UNKNOWN : NULL_TYPE);
}

/** The type that `own` is converted to when it is compared with `other`; undefined if they cannot be compared. */
function comparedType(own: Expression, other: Expression, scope: Scope): DataType | undefined {
  const [type, met] = [typeOf(own), typeOf(other)];
  if (isUntyped(type)) return isOpenParameter(own) ? met : type;
  if (isUntyped(met) || kindOf(type) === "other" || kindOf(met) === "other") return type;
  if (isNumber(type) && isNumber(met)) return comparedAs(own, type, met, scope);
  if (kindOf(type) === "string" && kindOf(met) === "string") {
    const common = type.family === met.family ? type : commonStringType(type, met, scope);
    return common?.family === type.family ? type : common;
  }
  if (isTemporal(type) && isTemporal(met)) {
    const common = commonTemporalType(type, met, scope);
    const isZoned = (each: DataType): boolean => "zoned" in each && !!each.zoned;
    if (!common)
      return scope.dialect.numbers.castsImplicitly && isImplicit(type, met, "comparison", scope)
        ? type
        : undefined;
    return common.family === type.family && isZoned(common) === isZoned(type) ? type : common;
  }
  if (type.family === met.family) return type;
  if (!isImplicit(isString(type) ? type : met, isString(type) ? met : type, "comparison", scope)) return;
  return isString(type) ? widened(met, scope) : type;
}

/** Text that is compared with a number takes its scale, but not its limits. */
function widened(type: DataType, scope: Scope): DataType {
  if (type.family !== "exact") return type;
  const sum = scope.dialect.numbers.resultType("+", type, type);
  return sum.family === "exact" ? sum : DOUBLE;
}

function comparableRows(
  rows: readonly Extract<Expression, { kind: "row" }>[],
  use: "equality" | "order",
  scope: Scope,
): Expression[] {
  const columns = (rows[0]?.items ?? []).map((_, index) =>
    comparable(
      rows.flatMap((row) => row.items[index] ?? []),
      use,
      scope,
    ),
  );
  return rows.map((row, place) => {
    const items = columns.flatMap((column) => column[place] ?? []);
    return { ...row, items, type: { family: "row", fields: items.map((item) => ({ type: typeOf(item) })) } };
  });
}

/** The operands of a comparison, each converted as the source would. The first is compared with each of the others. */
export function comparable(
  operands: readonly Expression[],
  use: "equality" | "order",
  scope: Scope,
): readonly Expression[] {
  const [first, ...others] = operands;
  if (!first) return operands;
  if (first.kind === "row") {
    const rows = operands
      .filter((each) => each.kind === "row")
      .filter(({ items }) => items.length === first.items.length);
    return rows.length === operands.length ? comparableRows(rows, use, scope) : operands;
  }
  const wanted = others
    .flatMap((other) => comparedType(first, other, scope) ?? [])
    .filter((type) => type !== typeOf(first));
  const [head = typeOf(first), ...rest] = wanted;
  const left = convert(
    first,
    rest.reduce((all, type) => unionOf(all, type, scope) ?? all, head),
    "comparison",
    scope,
  );
  const converted = others.map((other) => {
    const type = comparedType(other, left, scope);
    if (type) return convert(other, type, "comparison", scope);
    const [a, b] = [typeOf(first), typeOf(other)];
    reportMismatch(`${describeType(a)} is not compared with ${describeType(b)}`, b, a, other, scope);
    return other;
  });
  return [left, ...converted];
}
