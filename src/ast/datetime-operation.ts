import type { IntervalQualifier, Typed } from "./declared-type.js";
import type { Expression } from "./expression.js";

export type DatetimeUnit = "YEAR" | "MONTH" | "WEEK" | "DAY" | "HOUR" | "MINUTE" | "SECOND" | "MILLISECOND";

/** YEARDAY counts from 0 and DOY from 1. Sunday is WEEKDAY 0 and ISODOW 7. */
export type ExtractField =
  | DatetimeUnit
  | "DOY"
  | "ISODOW"
  | "EPOCH"
  | "QUARTER"
  | "WEEKDAY"
  | "YEARDAY"
  | "TIMEZONE_HOUR"
  | "TIMEZONE_MINUTE";

export interface Extract extends Typed {
  readonly kind: "extract";
  readonly field: ExtractField;
  readonly operand: Expression;
}

export interface DateAdd extends Typed {
  readonly kind: "dateAdd";
  readonly unit: DatetimeUnit;
  readonly amount: Expression;
  readonly operand: Expression;
}

export interface DateDiff extends Typed {
  readonly kind: "dateDiff";
  readonly unit: DatetimeUnit;
  readonly from: Expression;
  readonly to: Expression;
}

/** `(left - right) DAY(5)`. */
export interface QualifiedDifference extends Typed {
  readonly kind: "qualifiedDifference";
  readonly left: Expression;
  readonly right: Expression;
  readonly qualifier: IntervalQualifier;
}

/** FIRST_DAY and LAST_DAY. */
export interface PeriodEdge extends Typed {
  readonly kind: "periodEdge";
  readonly edge: "FIRST_DAY" | "LAST_DAY";
  readonly period: "YEAR" | "QUARTER" | "MONTH" | "WEEK";
  readonly operand: Expression;
}

export interface AtTimeZone extends Typed {
  readonly kind: "atTimeZone";
  readonly operand: Expression;
  /** None for AT LOCAL. */
  readonly zone?: Expression;
}

export type DatetimeOperation = Extract | DateAdd | DateDiff | QualifiedDifference | PeriodEdge | AtTimeZone;
