import type { NameFacts } from "../facts/names.js";
import { type Edition, since } from "./edition.js";

export function names(edition: Edition): NameFacts {
  const isLong = since(edition, 4);
  return {
    longest: isLong ? 63 : 31,
    measuredIn: isLong ? "characters" : "octets",
    mergesCase: "none",
    sharedSpaces: [["table", "procedure"]],
  };
}
