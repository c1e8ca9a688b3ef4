import type { SchemaFacts } from "../facts/schema.js";
import type { Edition } from "./edition.js";

export function schema(_edition: Edition): SchemaFacts {
  return {};
}
