import type { QueryFacts } from "../facts/queries.js";

export const queries: QueryFacts = {
  nullsSort: "high",
  oneRowTables: [],
  systemTables: /^(INFORMATION_SCHEMA|PG_CATALOG)\./,
  mergedColumns: "first",
  groupByName: "columnOrAlias",
  groupByPosition: true,
  groupByExpression: true,
  orderByPosition: true, unionOrder: "names",
  variablesTakeColon: false,
  rowCounts: "expression",
  fetchesZeroRows: true,
  bareNullItem: "outsideUnions",
  derivedColumnsNeedNames: false,
  qualifiedSetTarget: false,
  anchorDecidesTypes: true,
  recursion: { levels: Infinity, distinct: true }, mergeMatchesOnce: true, forUpdateLocks: true,
  rowIdentifier: "ctid",
  returningOldAndNew: false,
  userNameLength: 63,
};
