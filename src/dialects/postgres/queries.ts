import type { QueryFacts } from "../facts/queries.js";

export const queries: QueryFacts = {
  nullsSort: "high",
  oneRowTables: [],
  systemTables: /^(INFORMATION_SCHEMA|PG_CATALOG)\./,
  mergedColumns: "first",
  groupByName: "columnOrAlias",
  groupByPosition: true,
  groupByExpression: true,
  orderByPosition: true,
  variablesTakeColon: false,
  rowCounts: "expression",
  fetchesZeroRows: true,
  bareNullItem: true,
  derivedColumnsNeedNames: false,
  qualifiedSetTarget: false,
  anchorDecidesTypes: true,
  repeatedMergeBranches: true,
  rowIdentifier: "ctid",
  returningOldAndNew: false,
  userNameLength: 63,
};
