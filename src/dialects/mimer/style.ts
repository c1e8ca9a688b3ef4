import type { StyleFacts } from "../facts/style.js";
import { style as standard } from "../sql99/style.js";

export const style: StyleFacts = {
  ...standard,
  nameFolding: "none",
  stringEscapes: "unicode",
  latin1Strings: true,
};
