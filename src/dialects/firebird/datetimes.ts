import type { DatetimeFacts } from "../facts/datetimes.js";
import type { Edition } from "./edition.js";

export function datetimes(_edition: Edition): DatetimeFacts {
  return {
    readType: () => ({ invalid: "" }),
    writeType: () => ({ kind: "builtinType", word: "INTEGER" }),
    functions: {},
  };
}
