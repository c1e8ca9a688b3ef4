import type { NumberFacts } from "../facts/numbers.js";

export const numbers: NumberFacts = {
  readType: () => ({ invalid: "" }),
  writeType: () => ({ kind: "builtinType", word: "INTEGER" }),
  functions: {},
};
