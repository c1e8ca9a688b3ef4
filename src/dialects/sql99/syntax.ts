import type { SyntaxFacts } from "../facts/syntax.js";

export const syntax: SyntaxFacts = {};
