import type { StyleFacts } from "../facts/style.js";
import { style as standard } from "../sql99/style.js";
import type { Edition } from "./edition.js";

export function style(_edition: Edition): StyleFacts {
  return {
    ...standard,
    commentsNest: false,
    arrays: "bounds",
    routineInFrom: "procedure",
    computedColumn: "COMPUTED BY",
    collationPlace: "last",
    alterations: "short",
    rename: "TO",
    indexKeys: "whole",
    createOrAlter: "CREATE OR ALTER",
    granteeKinds: true,
    routineLanguage: "psql",
  };
}
