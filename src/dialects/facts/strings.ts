import type { Facts } from "../dialect.js";

export type StringFacts = Facts<object>;
