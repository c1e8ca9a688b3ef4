import type { QueryFacts } from "../facts/queries.js";

export const queries: QueryFacts = {
  nullsSort: "low",
  oneRowTables: [],
  systemTables: /^(INFORMATION|DEFINITION)_SCHEMA\./,
  mergedColumns: "first",
  groupByName: "column",
  groupByPosition: false,
  groupByExpression: false,
  orderByPosition: false,
  variablesTakeColon: false,
  rowCounts: "simple",
  fetchesZeroRows: false,
  bareNullItem: false,
  derivedColumnsNeedNames: false,
  qualifiedSetTarget: false,
  anchorDecidesTypes: true,
  repeatedMergeBranches: false,
  returningOldAndNew: false,
  userNameLength: 128,
  unsure: ["nullsSort"],
};
