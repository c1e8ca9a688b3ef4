import type { NameFacts } from "../facts/names.js";

export const names: NameFacts = {
  longest: 128,
  measuredIn: "characters",
  mergesCase: "none",
  sharedSpaces: [],
};
