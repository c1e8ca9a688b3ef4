import type { QueryFacts } from "../facts/queries.js";
import { type Edition, since } from "./edition.js";

export function queries(edition: Edition): QueryFacts {
  return {
    nullsSort: "low",
    oneRowTables: ["RDB$DATABASE"],
    systemTables: /^(RDB|MON|SEC)\$/,
    mergedColumns: "inPlace",
    groupByName: "aliasOrColumn",
    groupByPosition: true,
    groupByExpression: true,
    orderByPosition: true,
    variablesTakeColon: true,
    rowCounts: "simple",
    fetchesZeroRows: true,
    bareNullItem: true,
    derivedColumnsNeedNames: true,
    qualifiedSetTarget: true,
    anchorDecidesTypes: false,
    repeatedMergeBranches: true,
    rowIdentifier: "RDB$DB_KEY",
    returningOldAndNew: true,
    userNameLength: since(edition, 4) ? 63 : 31,
  };
}
