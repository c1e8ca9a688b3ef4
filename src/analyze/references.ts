import type { Typers } from "./scope.js";

export const referenceTypers: Typers = {};
