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
  sequenceIsTable: true,
  identityNeedsInteger: true,
  defaults: "any",
  checksRead: "session",
  domainsPrecedeTriggers: true,
  storesComputedColumns: true,
  addedCheckTestsRows: "optionally",
  hasNullsNotDistinct: true,
  viewsPinColumns: true,
  replacedViewKeepsColumns: true,
  checkOption: "CASCADED",
  dropsIfExists: true,
  temporaryTablesVanish: true,
  lenientSubscripts: true,
  commentsOn: ["TABLE", "VIEW", "COLUMN", "DOMAIN", "INDEX", "SEQUENCE", "ROLE", "SCHEMA", "TYPE"],
  grantees: "role",
  publicCannotGrant: true,
};
