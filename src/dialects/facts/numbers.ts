import type { Facts } from "../dialect.js";

export type NumberFacts = Facts<object>;
