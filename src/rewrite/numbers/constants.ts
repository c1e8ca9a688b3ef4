import type { Expression } from "../../ast/index.js";
import type { Value } from "../../eval/value.js";
import { type Context, hasEffect } from "../engine/index.js";

/** The value that the expression always has on the source. A function of the user's may be altered later. */
export function constantValue(expression: Expression, context: Context): Value | undefined {
  const outcome = context.outcome(expression);
  return outcome.is === "value" && !hasEffect(expression) ? outcome.value : undefined;
}
