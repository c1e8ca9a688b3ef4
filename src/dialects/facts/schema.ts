import type { Facts } from "../dialect.js";

export type SchemaFacts = Facts<object>;
