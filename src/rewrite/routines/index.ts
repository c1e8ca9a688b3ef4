import type { Rule } from "../engine/index.js";

export const routineRules: readonly Rule[] = [];
