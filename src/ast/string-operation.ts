import type { ObjectName } from "./base.js";
import type { Typed } from "./declared-type.js";
import type { Expression } from "./expression.js";

/** A whole chain of `||`. */
export interface Concat extends Typed {
  readonly kind: "concat";
  readonly operands: readonly Expression[];
}

export interface Substring extends Typed {
  readonly kind: "substring";
  readonly operand: Expression;
  readonly start: Expression;
  readonly length?: Expression;
}

export interface SubstringSimilar extends Typed {
  readonly kind: "substringSimilar";
  readonly operand: Expression;
  readonly pattern: Expression;
  readonly escape: Expression;
}

export interface Overlay extends Typed {
  readonly kind: "overlay";
  readonly operand: Expression;
  readonly replacement: Expression;
  readonly start: Expression;
  readonly length?: Expression;
}

export interface Trim extends Typed {
  readonly kind: "trim";
  readonly side?: "LEADING" | "TRAILING" | "BOTH";
  readonly characters?: Expression;
  readonly operand: Expression;
}

/** With IN, or with commas and perhaps a start. */
export interface Position extends Typed {
  readonly kind: "position";
  readonly sought: Expression;
  readonly operand: Expression;
  readonly start?: Expression;
}

export interface Collate extends Typed {
  readonly kind: "collate";
  readonly operand: Expression;
  readonly collation: ObjectName;
}

export type StringOperation = Concat | Substring | SubstringSimilar | Overlay | Trim | Position | Collate;

/**
 * How a collation compares. Text without one is in `code` order. `custom` is any collation of which less is
 * known, such as one without padding.
 */
export type Comparing = "code" | "language" | "ignoreCase" | "ignoreAccents" | "custom";
