import type { Lowerings, Rule } from "../engine/index.js";

export const numberRules: readonly Rule[] = [];
export const numberLowerings: Lowerings = {};
