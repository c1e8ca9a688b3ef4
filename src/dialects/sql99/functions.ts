import type { FunctionFacts } from "../facts/functions.js";

export const functions: FunctionFacts = { functions: {}, withoutRole: "null" };
