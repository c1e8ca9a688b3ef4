// Which conversions a dialect allows, and what to say of the others.
import { type BaseNode, type DataType, type Family, isUntyped, type Occasion } from "../../ast/index.js";
import type { Scope } from "../scope.js";
import { convertsStrings } from "../strings/conversions.js";

const KINDS = {
  exact: "number",
  float: "number",
  decimalFloat: "number",
  text: "string",
  binary: "string",
  bit: "string",
  date: "temporal",
  time: "temporal",
  timestamp: "temporal",
  interval: "temporal",
  boolean: "boolean",
  array: "composite",
  row: "composite",
  opaque: "composite",
  null: "untyped",
  unknown: "untyped",
} as const satisfies Record<Family, string>;

export function kindOf(type: DataType): (typeof KINDS)[Family] {
  return KINDS[type.family];
}

const DESCRIPTIONS: Record<Family, string> = {
  exact: "a number",
  float: "a float",
  decimalFloat: "a decimal float",
  text: "text",
  binary: "a binary string",
  bit: "a bit string",
  date: "a date",
  time: "a time",
  timestamp: "a timestamp",
  interval: "an interval",
  boolean: "a boolean",
  array: "an array",
  row: "a row",
  opaque: "a user-defined type",
  null: "NULL",
  unknown: "a value",
};

export function describeType(type: DataType): string {
  if (type.family !== "interval") return DESCRIPTIONS[type.family];
  return countsMonths(type) ? "a year-month interval" : "a day-time interval";
}

function countsMonths(type: DataType): boolean {
  return type.family === "interval" && (type.start === "year" || type.start === "month");
}

/** Why the dialect has no CAST between the types; undefined if it has one. */
export function castObstacle(from: DataType, to: DataType, scope: Scope): string | undefined {
  const { dialect } = scope;
  if (isUntyped(from) || isUntyped(to) || kindOf(from) === "composite" || kindOf(to) === "composite") return;
  if (from.family === to.family)
    return countsMonths(from) === countsMonths(to) ? undefined : "a month has no fixed number of days";
  if (kindOf(from) === "string" && kindOf(to) === "string")
    return convertsStrings(from, to, undefined, scope) ? undefined : "these kinds of string do not mix";
  const legal = dialect.numbers.casts[from.family] ?? [];
  if (!legal.includes(to.family)) {
    const others = legal.filter((family) => family !== "float" && family !== "decimalFloat");
    return `it can only become ${others.map((family) => DESCRIPTIONS[family]).join(" or ")}`;
  }
  const [number, other] = from.family === "exact" ? [from, to] : [to, from];
  if (number.family !== "exact") return;
  if (other.family === "interval" && other.start !== other.end)
    return "the interval must have a single field";
  if (other.family === "binary" && dialect.numbers.binaryForm === "bits" && number.scale > 0)
    return "the number must be an integer";
}

/** Whether the dialect makes a conversion between numbers, strings and booleans without a CAST. */
export function isImplicit(from: DataType, to: DataType, occasion: Occasion, scope: Scope): boolean {
  if (isUntyped(from)) return true;
  if (kindOf(from) !== kindOf(to))
    return scope.dialect.numbers.castsImplicitly && !castObstacle(from, to, scope);
  return kindOf(from) !== "string" || convertsStrings(from, to, occasion, scope);
}

/** An engine that converts implicitly finds out only when it meets a value, and accepts the statement. */
export function reportMismatch(
  verb: string,
  from: DataType,
  to: DataType,
  place: BaseNode,
  scope: Scope,
): void {
  const { title, numbers } = scope.dialect;
  const message = `${describeType(from)} ${verb} ${describeType(to)} in ${title}`;
  if (numbers.castsImplicitly) scope.report("always-fails", `${message}, so any value but NULL fails`, place);
  else
    scope.report(
      "type-mismatch",
      message,
      place,
      castObstacle(from, to, scope) ? undefined : "Write a CAST.",
    );
}
