import type { Typers } from "./scope.js";

export const conditionalTypers: Typers = {};
