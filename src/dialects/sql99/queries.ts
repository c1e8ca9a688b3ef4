import type { QueryFacts } from "../facts/queries.js";

export const queries: QueryFacts = {
  nullsSort: "low",
  oneRowTables: [],
  systemTables: /^(INFORMATION|DEFINITION)_SCHEMA\./,
  mergedColumns: "first",
  groupByName: "column",
  groupByPosition: false,
  groupByExpression: false,
  orderByPosition: false, unionOrder: "names",
  variablesTakeColon: false,
  rowCounts: "simple",
  fetchesZeroRows: false,
  bareNullItem: "nowhere",
  derivedColumnsNeedNames: false,
  qualifiedSetTarget: false,
  anchorDecidesTypes: true,
  recursion: { levels: Infinity, distinct: true }, mergeMatchesOnce: true, forUpdateLocks: false,
  returningOldAndNew: false,
  userNameLength: 128,
  unsure: ["nullsSort"],
};
