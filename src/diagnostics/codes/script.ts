import type { CodeEntry } from "../diagnostic.js";

export const scriptCodes = {} satisfies Record<string, CodeEntry>;
