import type { Facts } from "../dialect.js";

export type SyntaxFacts = Facts<object>;
