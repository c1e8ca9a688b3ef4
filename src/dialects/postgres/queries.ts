import type { QueryFacts } from "../facts/queries.js";

export const queries: QueryFacts = {};
