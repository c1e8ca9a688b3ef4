import type { Features } from "../facts/features.js";
import type { Edition } from "./edition.js";

export function features(_edition: Edition): Features {
  return {};
}
