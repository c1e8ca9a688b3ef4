import type { IntervalQualifier, Typed } from "./declared-type.js";

export interface NumberLiteral extends Typed {
  readonly kind: "number";
  /** As written, since zeros decide the type: `0.50`, `1e3`, `0xFF`. The parser leaves a sign to `Unary`. */
  readonly text: string;
}

export interface StringLiteral extends Typed {
  readonly kind: "string";
  /** The characters meant: quotes, Q'..', Unicode escapes and continuations are resolved. */
  readonly value: string;
  readonly national?: boolean;
  /** An introducer's, in upper case and without the underscore. */
  readonly characterSet?: string;
}

export interface BinaryLiteral extends Typed {
  readonly kind: "binaryString";
  /** Upper-case digits, two an octet. */
  readonly hex: string;
  readonly characterSet?: string;
}

export interface BitLiteral extends Typed {
  readonly kind: "bitString";
  readonly digits: string;
}

export interface BooleanLiteral extends Typed {
  readonly kind: "boolean";
  /** Null for UNKNOWN. */
  readonly value: boolean | null;
}

export interface NullLiteral extends Typed {
  readonly kind: "null";
}

export interface DatetimeLiteral extends Typed {
  readonly kind: "datetime";
  readonly word: "DATE" | "TIME" | "TIMESTAMP";
  readonly text: string;
}

export interface IntervalLiteral extends Typed {
  readonly kind: "interval";
  /** A minus sign before the quotes. */
  readonly negated?: boolean;
  readonly text: string;
  readonly qualifier: IntervalQualifier;
}

export type Literal =
  | NumberLiteral
  | StringLiteral
  | BinaryLiteral
  | BitLiteral
  | BooleanLiteral
  | NullLiteral
  | DatetimeLiteral
  | IntervalLiteral;
