import type { CodeEntry } from "../diagnostic.js";

export const routineCodes = {} satisfies Record<string, CodeEntry>;
