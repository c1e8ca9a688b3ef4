import type { Lowerings, Rule } from "../engine/index.js";

export const datetimeRules: readonly Rule[] = [];
export const datetimeLowerings: Lowerings = {};
