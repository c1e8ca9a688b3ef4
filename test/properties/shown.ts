// Compares the evaluator's outcome with what a real engine shows.
import type { Outcome } from "../../src/eval/index.js";
import { compareDecimals, parseDecimal } from "../../src/eval/numbers/decimal.js";
import { isStorageLimit } from "../../src/eval/numbers/index.js";
import { show } from "../../src/eval/show.js";
import { isDecimal, type Value } from "../../src/eval/value.js";

/** A value as the engine's client prints it, or its failure. */
export type Answer = { text: string | null } | { sqlState: string; message: string };

export function areClose(left: number, right: number) {
  return Math.abs(left - right) <= 1e-12 * Math.max(Math.abs(left), Math.abs(right));
}

function withoutTrailingZeros(moment: string) {
  return moment.replace(/(\.\d*?)0*$/, "$1").replace(/\.$/, "");
}

function isShownAs(value: Value, text: string | null) {
  if (value === null || text === null) return value === text;
  if (typeof value === "number") return areClose(value, Number(text));
  if (typeof value === "boolean") return text === `<${value}>` || text === (value ? "t" : "f");
  if (typeof value === "string") return value === text;
  if (value instanceof Uint8Array) return show(value) === text.replace(/^\\x/, "").toUpperCase();
  if (!isDecimal(value)) return withoutTrailingZeros(show(value)) === withoutTrailingZeros(text);
  const found = parseDecimal(text);
  return !!found && compareDecimals(value, found) === 0;
}

export function isAnswered(expected: Outcome, answer: Answer) {
  if ("text" in answer) return expected.is === "value" && isShownAs(expected.value, answer.text);
  return expected.is === "failure" && !/^42(6|8|P)/.test(answer.sqlState);
}

/** Whether a translation may give anything: a limit of the source's storage is free to widen. */
export function isOpen(expected: Outcome) {
  return expected.is === "unknown" || (expected.is === "failure" && isStorageLimit(expected));
}

export function describeOutcome(outcome: Outcome) {
  if (outcome.is === "value")
    return typeof outcome.value === "string" ? `'${outcome.value}'` : show(outcome.value);
  return outcome.is === "failure"
    ? `error ${outcome.sqlState} (${outcome.message})`
    : `unknown (${outcome.reason})`;
}

export function describeAnswer(answer: Answer) {
  return "text" in answer ? (answer.text ?? "NULL") : `error ${answer.sqlState} (${answer.message})`;
}
