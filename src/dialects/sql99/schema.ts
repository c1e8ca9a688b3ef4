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
  oneValuePerRow: true,
  oneIdentityPerTable: true,
  defaults: "plain",
  checksRead: "row",
  subqueryChecksAlwaysHold: true,
  storesComputedColumns: true,
  addedCheckTestsRows: true,
  hasDistinctTypes: true,
  viewsPinColumns: true,
  routinesPinObjects: true,
  checkOption: "CASCADED",
  dropNeedsBehavior: true,
  commentsOn: ["TABLE", "COLUMN", "SEQUENCE"],
  grantees: "existing",
  routinesRunAsOwner: true,
  unsure: ["sequenceType"],
};
