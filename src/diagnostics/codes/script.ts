import type { CodeEntry } from "../diagnostic.js";

export const scriptCodes = {
  "client-command": {
    severity: "info",
    meaning: "A command for the source's client has no equal in the target's, and stays as a comment.",
  },
  "include-not-followed": {
    severity: "warning",
    meaning: "The script reads another file with INPUT or READ, and that file was not translated with it.",
    hint: "Translate that file too. The command follows it when it is inside the input's folder.",
  },
  "include-failed": {
    severity: "error",
    meaning:
      "The file that INPUT or READ names is missing, is outside the input's folder, or includes itself.",
    hint: "Includes are followed within the folder that is given as input, or the input file's own.",
  },
  "encoding-doubtful": {
    severity: "warning",
    meaning: "The file's bytes and its declared encoding seem to disagree, so text may be misread.",
    hint: "Check the output's strings, and name the right encoding with --encoding.",
  },
  "transaction-differs": {
    severity: "warning",
    meaning: "The two clients commit at different points, so a rollback undoes other work.",
  },
  "commit-added": {
    severity: "info",
    meaning:
      "A COMMIT was added, because the target's client cannot change a table that the script has used.",
  },
  "runs-past-exit": {
    severity: "warning",
    meaning:
      "The source's client stops at an earlier EXIT or QUIT. The target's runs the statements after it.",
    hint: "Remove them from the source if they must not run.",
  },
  "unclosed-text": {
    severity: "error",
    meaning: "A string, a quoted name or a comment is still open at the end of the script.",
    hint: "If this one looks right, a quote is missing further up.",
  },
  "statement-too-long": {
    severity: "error",
    meaning: "The statement is longer than 32 Mi characters.",
    hint: "Look for an unclosed quote or a missing terminator.",
  },
  "unsafe-text": {
    severity: "error",
    meaning: "The statement holds text that the target's client would misread.",
    hint: "Build that text by concatenation, or from its character codes.",
  },
  "schema-not-read": {
    severity: "warning",
    meaning: "A statement of the schema could not be read, so its types are not known.",
  },
} satisfies Record<string, CodeEntry>;
