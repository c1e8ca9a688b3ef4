import type { Evaluators } from "../evaluation.js";
import { binaryValue, literalValue, unaryValue } from "./arithmetic.js";

export { compareNumbers } from "./arithmetic.js";
export { castNumber } from "./cast.js";
export { showDecimal } from "./decimal.js";
export { numberImplementations } from "./functions.js";
export { isStorageLimit } from "./limits.js";

export const numberEvaluators: Evaluators = { number: literalValue, unary: unaryValue, binary: binaryValue };
