import type { Rule } from "../engine/index.js";

export const nameRules: readonly Rule[] = [];
