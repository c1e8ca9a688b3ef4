import type { Lowerings, Rule } from "../engine/index.js";

export const stringRules: readonly Rule[] = [];
export const stringLowerings: Lowerings = {};
