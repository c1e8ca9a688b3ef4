import type { Facts } from "../dialect.js";

export type StyleFacts = Facts<object>;
