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
    unionOrder: "positions",
    variablesTakeColon: true,
    rowCounts: "simple",
    fetchesZeroRows: true,
    bareNullItem: "anywhere",
    derivedColumnsNeedNames: true,
    qualifiedSetTarget: true,
    anchorDecidesTypes: false,
    recursion: { levels: 1024, distinct: false },
    mergeMatchesOnce: edition.oldest >= 4,
    quantifiedIsThreeValued: false,
    withReadsAhead: true,
    orderByLiteral: true,
    fullJoinOnAnything: true,
    changesJoinViews: false,
    forUpdateLocks: false,
    rowIdentifier: "RDB$DB_KEY",
    returningOldAndNew: true,
    userNameLength: since(edition, 4) ? 63 : 31,
  };
}
