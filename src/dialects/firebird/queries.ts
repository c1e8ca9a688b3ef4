import type { QueryFacts } from "../facts/queries.js";
import type { Edition } from "./edition.js";

export function queries(_edition: Edition): QueryFacts {
  return {};
}
