/** `units` × 10^-`scale`. Only a decimal float has a negative scale. */
export interface Decimal {
  readonly is: "decimal";
  readonly units: bigint;
  readonly scale: number;
}

export interface Moment {
  readonly is: "date" | "time" | "timestamp";
  /** On the local clock: since midnight for a time, otherwise since the start of 0001-01-01. */
  readonly nanoseconds: bigint;
  /** Minutes ahead of UTC, in a value with a time zone. */
  readonly offset?: number;
  readonly region?: string;
}

export interface Interval {
  readonly is: "interval";
  readonly unit: "month" | "nanosecond";
  readonly amount: bigint;
}

/** A row or an array. */
export interface List {
  readonly is: "list";
  readonly items: readonly Value[];
}

/** A `number` is a binary float; a `string` is text, or the digits of a bit string. UNKNOWN is null. */
export type Value = null | boolean | number | string | Uint8Array | Decimal | Moment | Interval | List;

export function integerValue(value: bigint | number): Decimal {
  return { is: "decimal", units: BigInt(value), scale: 0 };
}

export function isTagged(value: Value): value is Decimal | Moment | Interval | List {
  return typeof value === "object" && value !== null && "is" in value;
}

export function isDecimal(value: Value): value is Decimal {
  return isTagged(value) && value.is === "decimal";
}

export function isList(value: Value): value is List {
  return isTagged(value) && value.is === "list";
}

export function isTemporal(value: Value): value is Moment | Interval {
  return isTagged(value) && value.is !== "decimal" && value.is !== "list";
}
