import type { Typers } from "../scope.js";
import { literalTypers } from "./literals.js";
import { operationTypers } from "./operations.js";

export { collatedType, noteCollation } from "./collations.js";
export { comparableStrings, convertsStrings } from "./conversions.js";
export { stringSignatures } from "./signatures.js";
export { commonStringType, sharedTypeOf, simpleCaseType, textTypeFor } from "./types.js";

export const stringTypers: Typers = { ...literalTypers, ...operationTypers };
