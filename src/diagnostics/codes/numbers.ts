import type { CodeEntry } from "../diagnostic.js";

export const numberCodes = {} satisfies Record<string, CodeEntry>;
