import type { Lowerings, Rule } from "../engine/index.js";

export const generalRules: readonly Rule[] = [];
export const generalLowerings: Lowerings = {};
