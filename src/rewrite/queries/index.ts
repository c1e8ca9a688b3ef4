import type { Rule } from "../engine/index.js";

export const queryRules: readonly Rule[] = [];
