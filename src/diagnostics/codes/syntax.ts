import type { CodeEntry } from "../diagnostic.js";

export const syntaxCodes = {
  "syntax-error": { severity: "error", meaning: "The statement cannot be parsed." },
  "wrong-dialect": {
    severity: "error",
    meaning: "The statement uses syntax of another dialect than the source.",
    hint: "Check --from.",
  },
  "too-deep": {
    severity: "error",
    meaning:
      "The statement is nested more deeply than equisql reads. Each operator of a chain of arithmetic is a level.",
    hint: "Split the statement, or group a long chain with parentheses.",
  },
} satisfies Record<string, CodeEntry>;
