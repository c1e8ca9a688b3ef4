import type { CodeEntry } from "../diagnostic.js";

export const datetimeCodes = {
  "fraction-digits": {
    severity: "warning",
    meaning: "The target keeps fewer digits of a second's fraction than the source does.",
    hint: "If no value has that many digits, declare a lower precision in the source.",
  },
  "time-zone": {
    severity: "warning",
    meaning: "The target keeps less of a time zone than the source does, or uses it in another way.",
    hint: "Run the target's sessions in UTC, and keep the zone in a column of its own if you need it.",
  },
  "two-digit-year": {
    severity: "info",
    meaning:
      "A year of two digits was given its century by today's date. The source chooses anew each time it runs.",
  },
  "clock-stands-still": {
    severity: "warning",
    meaning:
      "'NOW' moves on while a statement runs, and the target's clock does not, so time that is measured with it is zero.",
    hint: "Measure elapsed time in the application.",
  },
  "interval-stored-as-number": {
    severity: "info",
    meaning:
      "The target has no interval type, so a number holds the interval's months or seconds. Translated statements allow for it.",
  },
  "interval-as-number": {
    severity: "warning",
    meaning: "An interval passes between the database and the application as a number of months or seconds.",
    hint: "Change the application to match, or CAST the interval to a number or to text in the source.",
  },
  "interval-range": {
    severity: "warning",
    meaning: "The target does not keep the range of an interval type.",
    hint: "Declare a lower leading precision or fewer fraction digits.",
  },
} satisfies Record<string, CodeEntry>;
