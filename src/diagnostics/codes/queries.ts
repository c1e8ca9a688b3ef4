import type { CodeEntry } from "../diagnostic.js";

export const queryCodes = {} satisfies Record<string, CodeEntry>;
