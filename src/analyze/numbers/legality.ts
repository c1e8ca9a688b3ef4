// Which conversions a dialect allows, and what to say of the others.
import {
  type BaseNode,
  type DataType,
  type Family,
  isString,
  isUntyped,
  type Occasion,
} from "../../ast/index.js";
import type { Scope } from "../scope.js";

const KINDS = {
  exact: "number",
  float: "number",
  decimalFloat: "number",
  text: "string",
  binary: "string",
  bit: "string",
  date: "datetime",
  time: "datetime",
  timestamp: "datetime",
  interval: "interval",
  boolean: "boolean",
  array: "other",
  row: "other",
  opaque: "other",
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
export function castObstacle(from: DataType, to: DataType, { dialect }: Scope): string | undefined {
  if (isUntyped(from) || isUntyped(to) || kindOf(from) === "other" || kindOf(to) === "other") return;
  if (from.family === to.family)
    return countsMonths(from) === countsMonths(to) ? undefined : "a month has no fixed number of days";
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

/** Whether the dialect makes the conversion without a CAST. */
export function isImplicit(from: DataType, to: DataType, occasion: Occasion, scope: Scope): boolean {
  if (isUntyped(from)) return true;
  if (castObstacle(from, to, scope)) return false;
  if (scope.dialect.numbers.castsImplicitly || from.family === to.family) return true;
  if (kindOf(from) !== kindOf(to)) return false;
  // The typer that asks for an operand or a common type has checked the pair already.
  return (
    kindOf(from) === "number" ||
    occasion !== "assignment" ||
    (kindOf(from) === "string" && !(isString(from) && isString(to) && from.family === "text"))
  );
}

/** An engine that converts implicitly finds out only when it meets a value, and accepts the statement. */
export function reportMismatch(
  what: string,
  from: DataType,
  to: DataType,
  place: BaseNode,
  scope: Scope,
): void {
  const { title, numbers } = scope.dialect;
  if (numbers.castsImplicitly)
    return scope.report("always-fails", `${what} in ${title}, so any value but NULL fails`, place);
  const hint = castObstacle(from, to, scope) ? undefined : "Write a CAST.";
  scope.report("type-mismatch", `${what} in ${title}`, place, hint);
}
