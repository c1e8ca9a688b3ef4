import type { StringFacts } from "../facts/strings.js";
import type { Edition } from "./edition.js";

export function strings(_edition: Edition): StringFacts {
  return {
    readType: () => ({ invalid: "" }),
    writeType: () => ({ kind: "builtinType", word: "INTEGER" }),
    functions: {},
  };
}
