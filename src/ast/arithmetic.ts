import type { Typed } from "./declared-type.js";
import type { Expression } from "./expression.js";

export type ArithmeticOperator = "+" | "-" | "*" | "/";
/** Analysis turns these into `Builtin` calls, since other dialects have them as functions. */
export type FunctionOperator = "%" | "&" | "|" | "^" | "<<" | ">>";

export interface Unary extends Typed {
  readonly kind: "unary";
  readonly operator: "+" | "-" | "~";
  readonly operand: Expression;
}

export interface Binary extends Typed {
  readonly kind: "binary";
  readonly operator: ArithmeticOperator | FunctionOperator;
  readonly left: Expression;
  readonly right: Expression;
  /** On a division that is known to leave no remainder, whose value no dialect can disagree on. */
  readonly even?: boolean;
}

export type Arithmetic = Unary | Binary;
