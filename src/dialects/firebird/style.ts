import type { StyleFacts } from "../facts/style.js";
import type { Edition } from "./edition.js";

export function style(_edition: Edition): StyleFacts {
  return {};
}
