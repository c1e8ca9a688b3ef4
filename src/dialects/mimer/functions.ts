import type { FunctionFacts } from "../facts/functions.js";

export const functions: FunctionFacts = {
  functions: {
    CURRENT_PROGRAM: "currentProgram",
    "BUILTIN.UUID_FROM_TEXT": "uuidValue",
    "BUILTIN.UUID_AS_TEXT": "uuidValueText",
  },
  withoutRole: "null",
};
