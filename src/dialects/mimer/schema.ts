import { INTEGER } from "../../ast/index.js";
import type { SchemaFacts } from "../facts/schema.js";

export const schema: SchemaFacts = {
  sequenceStart: "next",
  restartMovesStart: false,
  sequenceType: INTEGER,
  sequenceKeepsSign: true,
  sequenceStaysPositive: true,
  keyLeavesNotNull: true,
  columnsOutliveDomain: true,
  nullsUnderUniqueConstraint: "distinct",
  nullsUnderUniqueIndex: "equal",
  addedColumnHolds: "default",
  defaults: "sequence",
  checksRead: "row",
  storesComputedColumns: true,
  addedCheckTestsRows: true,
  setNullNeedsNullable: true,
  viewsPinColumns: true,
  routinesPinObjects: true,
  checkOption: "CASCADED",
  dropNeedsBehavior: true,
  commentsOn: ["SEQUENCE"],
  grantees: "existing",
  routinesRunAsOwner: true,
  unsure: ["nullsUnderUniqueConstraint", "storesComputedColumns", "commentsOn"],
};
