import type { SyntaxFacts } from "../facts/syntax.js";
import type { Edition } from "./edition.js";

export function syntax(_edition: Edition): SyntaxFacts {
  return {};
}
