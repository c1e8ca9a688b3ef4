import type { DatetimeFacts } from "../facts/datetimes.js";

export const datetimes: DatetimeFacts = {
  readType: () => ({ invalid: "" }),
  writeType: () => ({ kind: "builtinType", word: "INTEGER" }),
  functions: {},
};
