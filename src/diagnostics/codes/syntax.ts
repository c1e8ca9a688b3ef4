import type { CodeEntry } from "../diagnostic.js";

export const syntaxCodes = {
  "syntax-error": { severity: "error", meaning: "The statement cannot be parsed." },
  "wrong-dialect": {
    severity: "error",
    meaning: "The statement uses syntax of another dialect than the source.",
    hint: "Check --from.",
  },
} satisfies Record<string, CodeEntry>;
