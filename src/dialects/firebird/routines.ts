import type { RoutineFacts } from "../facts/routines.js";
import type { Edition } from "./edition.js";

export function routines(_edition: Edition): RoutineFacts {
  return {};
}
