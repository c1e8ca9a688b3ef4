import type { FunctionFacts } from "../facts/functions.js";

export const functions: FunctionFacts = {
  functions: {
    GREATEST: "greatestKnown",
    LEAST: "leastKnown",
    ENCODE: "encodeOctets",
    DECODE: "decodeOctets",
    GEN_RANDOM_UUID: "newUuidValue",
    CURRENT_SETTING: "setting",
    SET_CONFIG: "changeSetting",
  },
  withoutRole: "user",
};
