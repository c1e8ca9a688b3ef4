import type { Facts } from "../dialect.js";

export type QueryFacts = Facts<object>;
