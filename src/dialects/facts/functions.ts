import type { Facts } from "../dialect.js";

export type FunctionFacts = Facts<object>;
