import type { Typers } from "./scope.js";

export const predicateTypers: Typers = {};
