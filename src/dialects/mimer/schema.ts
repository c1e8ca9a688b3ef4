import type { SchemaFacts } from "../facts/schema.js";

export const schema: SchemaFacts = {};
