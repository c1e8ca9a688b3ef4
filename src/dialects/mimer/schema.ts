import { INTEGER } from "../../ast/index.js";
import type { SchemaFacts } from "../facts/schema.js";

export const schema: SchemaFacts = {
  sequenceStart: "next",
  restartMovesStart: false,
  sequenceType: INTEGER,
  sequenceKeepsSign: true,
  nullsUnderUniqueConstraint: "distinct",
  nullsUnderUniqueIndex: "equal",
  addedColumnHolds: "default",
  unsure: ["nullsUnderUniqueConstraint"],
};
