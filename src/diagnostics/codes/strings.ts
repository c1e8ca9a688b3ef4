import type { CodeEntry } from "../diagnostic.js";

export const stringCodes = {
  "character-set-widened": {
    severity: "info",
    meaning: "The target lacks a character set, so the text is stored as Unicode and takes any character.",
  },
  "character-set-differs": {
    severity: "warning",
    meaning:
      "The result depends on a character set that the target lacks: on its octets, its order, or the characters that it refuses.",
    hint: "ASCII text is not affected. Check any other.",
  },
  "collation-differs": {
    severity: "warning",
    meaning: "The target has no collation that is known to compare and sort in the same way.",
    hint: "Choose a collation of the target's, and check unique keys and sorted output.",
  },
  "trailing-padding": {
    severity: "warning",
    meaning:
      "Strings that differ only in trailing blanks or zero octets are equal in one dialect and not in the other, in a key or a grouping.",
    hint: "Store the values without trailing padding.",
  },
  "string-limit": {
    severity: "warning",
    meaning: "A long string, or a wide row, passes a limit that the target has and the source has not.",
    hint: "Use shorter types, or large objects.",
  },
  "large-object-identity": {
    severity: "warning",
    meaning: "Firebird groups and sorts BLOBs by their ids, and not by their contents.",
    hint: "Cast the BLOB to VARCHAR to use its contents.",
  },
  "large-object-unconfirmed": {
    severity: "warning",
    meaning: "Mimer's manual does not confirm that this can be done with a large object.",
    hint: "Try it on your server, or use a varying string type.",
  },
  "pattern-differs": {
    severity: "warning",
    meaning: "Some patterns match other strings on the target, or are refused by only one of the dialects.",
    hint: "Check the patterns that are used here.",
  },
  "function-differs": {
    severity: "warning",
    meaning: "The nearest function of the target gives another result in the case that the message names.",
  },
  "stored-as-text": {
    severity: "info",
    meaning: "The target has no bit strings, so they are stored as text of the digits 0 and 1.",
  },
} satisfies Record<string, CodeEntry>;
