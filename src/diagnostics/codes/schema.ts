import type { CodeEntry } from "../diagnostic.js";

export const schemaCodes = {} satisfies Record<string, CodeEntry>;
