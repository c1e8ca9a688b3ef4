import type { Implementations } from "../evaluation.js";

export const generalImplementations: Implementations = {};
