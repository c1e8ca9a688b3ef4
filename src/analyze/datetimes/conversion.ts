import {
  build,
  type Cast,
  type DataType,
  type DatetimeType,
  type Expression,
  isDatetime,
  isLiteral,
  isString,
  isUntyped,
  type Occasion,
  typeOf,
} from "../../ast/index.js";
import { countsMonths, type DatetimeFacts, limitOf } from "../../dialects/facts/datetimes.js";
import { stepOf } from "../../eval/datetimes/intervals.js";
import { readDatetime } from "../../eval/datetimes/reading.js";
import { constantOutcome } from "../constants.js";
import type { Scope } from "../scope.js";
import { described, digitsOf, isZoned } from "./types.js";

function crossesToTimestamp(from: DataType, to: DataType): boolean {
  return isDatetime(from) && isDatetime(to) && (from.family === "timestamp" || to.family === "timestamp");
}

function isAllowed(
  from: DataType,
  to: DataType,
  occasion: Occasion | undefined,
  facts: DatetimeFacts,
): boolean {
  if (from.family === "interval" && to.family === "interval") return countsMonths(from) === countsMonths(to);
  if (from.family === to.family) return true;
  if (occasion && facts.convertsImplicitly !== "all") {
    return facts.convertsImplicitly === "dateToTimestamp" && crossesToTimestamp(from, to);
  }
  const [interval, other] = from.family === "interval" ? [from, to] : [to, from];
  if (interval.family === "interval")
    return other.family === "text" || (other.family === "exact" && interval.start === interval.end);
  const isText = (type: DataType): boolean =>
    type.family === "text" || (isString(type) && facts.reads === "free");
  return isText(from) || isText(to) || crossesToTimestamp(from, to);
}

/** Says if the source cannot read a string as a datetime. */
export function checkReadable(text: string, type: DatetimeType, place: Expression, scope: Scope): void {
  if (readDatetime(text, type.family, scope.dialect.datetimes, scope.now)) return;
  scope.report("always-fails", `${scope.dialect.title} cannot read '${text}' as ${described(type)}`, place);
}

/** Reports what the source refuses of a cast from or to a datetime or an interval, and what is sure to fail. */
export function checkTemporalCast(cast: Cast, scope: Scope): Expression {
  const [{ operand }, from, to, facts] = [cast, typeOf(cast.operand), typeOf(cast), scope.dialect.datetimes];
  if (isUntyped(from) || isUntyped(to)) return cast;
  if (!isAllowed(from, to, cast.implicit, facts)) {
    const needsCast = cast.implicit && isAllowed(from, to, undefined, facts);
    const message = `${scope.dialect.title} does not convert ${described(from)} to ${described(to)}${needsCast ? " without a CAST" : ""}`;
    // A dialect that tries every conversion finds this out only when it meets a value.
    if (facts.convertsImplicitly === "all")
      scope.report("always-fails", `${message}, so any value but NULL fails`, cast);
    else scope.report("type-mismatch", message, cast);
  } else if (operand.kind === "string" && isDatetime(to)) {
    checkReadable(operand.value, to, operand, scope);
  } else if (isLiteral(operand) && !isDatetime(to)) {
    const outcome = constantOutcome(cast, scope);
    if (outcome.is === "failure") scope.report("always-fails", outcome.message, cast);
  }
  return cast;
}

/** Whether every value of one type is the same value in the other. */
export function widens(from: DataType, to: DataType): boolean {
  if (from.family === "interval" && to.family === "interval") {
    return (
      countsMonths(from) === countsMonths(to) &&
      stepOf(from) % stepOf(to) === 0n &&
      limitOf(from) <= limitOf(to)
    );
  }
  return (
    isDatetime(from) &&
    from.family === to.family &&
    isZoned(from) === isZoned(to) &&
    digitsOf(from) <= digitsOf(to)
  );
}

/** The expression as a value of a datetime or interval type. An operand that only widens needs no cast. */
export function convertTemporal(
  expression: Expression,
  type: DataType,
  occasion: Occasion,
  scope: Scope,
): Expression {
  const from = typeOf(expression);
  if (expression.kind === "parameter" && isUntyped(from)) return { ...expression, type };
  if (isUntyped(from) || widens(from, type)) return expression;
  return checkTemporalCast({ ...build.cast(expression, type), implicit: occasion, at: expression.at }, scope);
}
