import type { CodeEntry } from "../diagnostic.js";

export const stringCodes = {} satisfies Record<string, CodeEntry>;
