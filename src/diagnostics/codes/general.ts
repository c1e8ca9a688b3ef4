import type { CodeEntry } from "../diagnostic.js";

export const generalCodes = {
  "always-fails": {
    severity: "warning",
    meaning: "The statement is sure to fail when it runs, on the source too.",
  },
  "no-equivalent": {
    severity: "error",
    meaning: "The target has nothing that does the same.",
    hint: "Rewrite this statement by hand.",
  },
  "unknown-type": {
    severity: "warning",
    meaning: "The right translation depends on a type that is not known.",
    hint: "Give the definitions with --schema.",
  },
  "type-mismatch": { severity: "error", meaning: "The source dialect does not allow these types together." },
  "invalid-statement": { severity: "error", meaning: "The statement breaks a rule of the source dialect." },
  unconfirmed: {
    severity: "warning",
    meaning: "The output uses something that the target's manual does not confirm.",
    hint: "Try the statement on your server.",
  },
  "too-complex": {
    severity: "error",
    meaning: "The statement nests deeper than can be translated.",
    hint: "Split it into simpler statements.",
  },
  overridden: {
    severity: "info",
    meaning:
      "A type or a function was translated as the overrides say. The result is then the user's to check.",
  },
  "later-standard": {
    severity: "info",
    meaning:
      "SQL-99 has no form for this, so the output has that of a later standard, or the common one. It is said once for each form.",
  },
  "bad-override": {
    severity: "error",
    meaning: "An entry of the overrides cannot be parsed.",
    hint: "Correct the overrides.",
  },
  "internal-error": {
    severity: "error",
    meaning: "A fault in equisql stopped the translation of this statement.",
    hint: "Please report the statement.",
  },
} satisfies Record<string, CodeEntry>;
