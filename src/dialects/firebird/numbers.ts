import type { NumberFacts } from "../facts/numbers.js";
import type { Edition } from "./edition.js";

export function numbers(_edition: Edition): NumberFacts {
  return {
    readType: () => ({ invalid: "" }),
    writeType: () => ({ kind: "builtinType", word: "INTEGER" }),
    functions: {},
  };
}
