import type { Typers } from "../scope.js";
import { typeDatetimeLiteral, typeIntervalLiteral } from "./literals.js";
import {
  fieldType,
  typeAtTimeZone,
  typeDateAdd,
  typeDateDiff,
  typeOverlaps,
  typePeriodEdge,
  typeQualifiedDifference,
} from "./operations.js";

export { temporalAggregateType, typeTemporalArithmetic } from "./arithmetic.js";
export { checkTemporalCast, convertTemporal } from "./conversion.js";
export { datetimeSignatures } from "./functions.js";
export { typeClock } from "./literals.js";
export { rangeOfDifference } from "./range.js";
export { commonTemporalType, comparedTemporalType } from "./types.js";

export const datetimeTypers: Typers = {
  datetime: typeDatetimeLiteral,
  interval: typeIntervalLiteral,
  extract: (node, scope) => ({ ...node, type: fieldType(node.field, node.operand, scope) }),
  dateAdd: typeDateAdd,
  dateDiff: typeDateDiff,
  qualifiedDifference: typeQualifiedDifference,
  periodEdge: typePeriodEdge,
  atTimeZone: typeAtTimeZone,
  overlaps: typeOverlaps,
};
