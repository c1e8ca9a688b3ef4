import type { StyleFacts } from "../facts/style.js";
import { style as standard } from "../sql99/style.js";

export const style: StyleFacts = {
  ...standard,
  nameFolding: "lower",
  stringEscapes: "backslash",
  binaryLiteral: "bytea",
  intervalSign: "outside",
  parameterMark: "$n",
  sequenceCall: "function",
  weekdayField: "DOW",
  arrays: "brackets",
  routineInFrom: "function",
  computedColumn: "GENERATED STORED",
  routineLanguage: "plpgsql",
  rename: "RENAME COLUMN",
};
