import type { StringFacts } from "../facts/strings.js";

export const strings: StringFacts = {};
