import { BIGINT } from "../../ast/index.js";
import type { SchemaFacts } from "../facts/schema.js";

export const schema: SchemaFacts = {
  sequenceStart: "next",
  restartMovesStart: false,
  sequenceType: BIGINT,
  sequenceKeepsSign: true,
  nullsUnderUniqueConstraint: "distinct",
  nullsUnderUniqueIndex: "distinct",
  addedColumnHolds: "default",
};
