import type { FunctionFacts } from "../facts/functions.js";
import type { Edition } from "./edition.js";

export function functions(_edition: Edition): FunctionFacts {
  return { functions: {} };
}
