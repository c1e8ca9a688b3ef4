import type { CodeEntry } from "../diagnostic.js";

export const numberCodes = {
  "illegal-cast": {
    severity: "error",
    meaning: "The source dialect has no CAST between these two types.",
    hint: "Check --from, or cast through a type that both can be turned into.",
  },
  "number-overflow": {
    severity: "warning",
    meaning:
      "The target's numbers have fewer digits than the source's, so a large value or result that the source holds fails there.",
    hint: "Check that your values stay below the limit. Firebird 4 and later (--to firebird4) have 38 digits.",
  },
  "number-digits": {
    severity: "warning",
    meaning: "The last digits of a number can differ, because one side calculates with fewer of them.",
    hint: "Round the result to the digits that matter.",
  },
  "decimal-float": {
    severity: "warning",
    meaning:
      "The target has no decimal float of this precision. Its nearest type rounds at another digit, or in binary.",
    hint: "If the values have a fixed number of decimals, declare a DECIMAL.",
  },
  "float-text": {
    severity: "warning",
    meaning: "A float becomes text, and the dialects spell floats differently.",
    hint: "Cast it to a DECIMAL first.",
  },
  "float-comparison": {
    severity: "warning",
    meaning:
      "A float is compared with an exact number that has more digits than it, and the dialects differ on when they are equal.",
    hint: "Cast one of them to the type of the other.",
  },
  "number-function": {
    severity: "warning",
    meaning:
      "A numeric function behaves differently on the target for the arguments that the message names, or is not confirmed to exist there.",
  },
} satisfies Record<string, CodeEntry>;
