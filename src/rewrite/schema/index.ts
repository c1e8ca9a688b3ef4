import type { Rule } from "../engine/index.js";

export const schemaRules: readonly Rule[] = [];
