import type { NumberFacts } from "../facts/numbers.js";

export const numbers: NumberFacts = {};
