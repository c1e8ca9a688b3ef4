import type { StyleFacts } from "../facts/style.js";

export const style: StyleFacts = {};
