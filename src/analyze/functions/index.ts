import type { Signatures } from "../scope.js";

export const generalSignatures: Signatures = {};
