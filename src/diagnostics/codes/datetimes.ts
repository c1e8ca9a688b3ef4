import type { CodeEntry } from "../diagnostic.js";

export const datetimeCodes = {} satisfies Record<string, CodeEntry>;
