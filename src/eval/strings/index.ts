import type { Evaluators } from "../evaluation.js";
import { matchingEvaluators } from "./matching.js";
import { operationEvaluators } from "./operations.js";

export { castString, fitText } from "./cast.js";
export { compareStrings } from "./compare.js";
export { stringImplementations } from "./functions.js";

export const stringEvaluators: Evaluators = { ...operationEvaluators, ...matchingEvaluators };
