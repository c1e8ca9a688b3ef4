import { type Cast, type DataType, isDatetime, isNumber, isUntyped, typeOf } from "../ast/index.js";
import { castTemporal } from "./datetimes/index.js";
import type { Evaluation } from "./evaluation.js";
import { fail, NotEvaluable } from "./failure.js";
import { castNumber } from "./numbers/index.js";
import { castString } from "./strings/index.js";
import type { Value } from "./value.js";

/** The subject that knows a conversion between two types. */
export function subjectOf(from: DataType, to: DataType): "datetimes" | "numbers" | "strings" {
  if ([from, to].some((type) => isDatetime(type) || type.family === "interval")) return "datetimes";
  return [from, to].some((type) => isNumber(type) || type.family === "boolean") ? "numbers" : "strings";
}

/** Converts a value as the cast would convert its operand. */
export function applyCast(value: Value, cast: Cast, evaluation: Evaluation): Value {
  const converted = value === null ? null : convertValue(value, cast, evaluation);
  if (cast.to.kind !== "namedType" || cast.to.typeOnly) return converted;
  const checks = evaluation.domainChecks?.(cast.to.name);
  if (!checks) throw new NotEvaluable(`the constraints of ${cast.to.name.name.text}`);
  const inDomain = evaluation.withLookup((node) => (node.kind === "domainValue" ? converted : undefined));
  const broken = checks.some((check) => inDomain.value(check) === false);
  return broken ? fail("23000", `the value breaks a constraint of ${cast.to.name.name.text}`) : converted;
}

function convertValue(value: NonNullable<Value>, cast: Cast, evaluation: Evaluation): Value {
  const [from, to] = [typeOf(cast.operand), typeOf(cast)];
  if (
    isUntyped(from) ||
    isUntyped(to) ||
    to.family === "row" ||
    to.family === "array" ||
    to.family === "opaque"
  ) {
    throw new NotEvaluable(`a conversion from ${from.family} to ${to.family}`);
  }
  const convert = { datetimes: castTemporal, numbers: castNumber, strings: castString }[subjectOf(from, to)];
  return convert(value, cast, evaluation);
}
