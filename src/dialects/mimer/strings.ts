import type { StringFacts } from "../facts/strings.js";

export const strings: StringFacts = {
  readType: () => ({ invalid: "" }),
  writeType: () => ({ kind: "builtinType", word: "INTEGER" }),
  functions: {},
};
