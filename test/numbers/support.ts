import { expect } from "vitest";
import { type Columns, outcomeOnTarget, valueIn } from "../support/one-row.js";

export const DIALECTS = ["firebird", "mimer", "sql99"] as const;

const withoutZeros = (text: string) => text.replace(/^(-?\d+)(?:\.0*|(\.\d*[1-9])0*)$/, "$1$2");

/** Expects a value of the source, and the same number or text of each translation, with no warning. */
export function expectEverywhere(
  from: (typeof DIALECTS)[number],
  expression: string,
  columns: Columns,
  value: string,
) {
  expect(valueIn(from, expression, columns).replace(/^error \w+$/, "error")).toBe(value);
  for (const to of DIALECTS.filter((each) => each !== from)) {
    const { result, codes } = outcomeOnTarget(expression, columns, { from, to });
    const warnings = codes.filter((code) => value !== "error" || code !== "always-fails");
    expect({ to, result: withoutZeros(result), warnings }).toEqual({
      to,
      result: withoutZeros(value),
      warnings: [],
    });
  }
}
