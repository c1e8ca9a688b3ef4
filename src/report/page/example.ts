import type { Counterexample } from "../../verify/index.js";
import type { Report } from "../report.js";

/** A counterexample in one sentence. It is copied into the page too, so it may use nothing outside itself. */
export function exampleText(
  { expression, inputs, expected, found }: Counterexample,
  { from, to }: Report,
): string {
  const values = inputs.map(({ name, value }) => `${name} = ${value}`).join(", ");
  return `${expression}${values && ` with ${values}`}: ${from.title} gives ${expected}, ${to.title} gives ${found}`;
}
