import type { Rule } from "../engine/index.js";
import { aggregateRules } from "./aggregates.js";
import { limitedChange, setTarget, throughJoinView } from "./changes.js";
import { groupingSetOperands, groupingSets } from "./grouping-sets.js";
import { groupedOperand, groupedQuery } from "./grouping.js";
import { hintRules } from "./hints.js";
import { defaultInRow, severalRows } from "./inserts.js";
import { needlessWrapper, resultName, star, typedNull } from "./items.js";
import { mergeAsStatements, repeatedMatch } from "./merge.js";
import { firstAndSkip, pagedOperands, rowRange, zeroRows } from "./paging.js";
import { predicateRules } from "./predicates.js";
import { quantifiedValue } from "./quantified.js";
import { recursionRules } from "./recursion.js";
import { returning } from "./returning.js";
import { rowRules } from "./rows.js";
import { exceptAndIntersect, nestedBody, nestedOperands, valuesTable } from "./set-operations.js";
import { literalSortKeys, nullOrder, sortedColumns, sortOutside } from "./sorting.js";
import {
  commonTableNames,
  derivedNames,
  engineColumn,
  engineTable,
  fullJoin,
  optionalFrom,
  renamedColumns,
  unionJoin,
} from "./tables.js";
import { updateOrInsert } from "./upsert.js";
import { windowFunction } from "./windows.js";

const wholeQueries = [
  firstAndSkip,
  rowRange,
  zeroRows,
  groupingSets,
  groupedQuery,
  nestedBody,
  literalSortKeys,
  sortOutside,
  sortedColumns,
  needlessWrapper,
];
const setOperations = [pagedOperands, groupingSetOperands, exceptAndIntersect, nestedOperands, valuesTable];
const selects = [groupedOperand, optionalFrom, typedNull, star, resultName, nullOrder];
const tables = [
  engineTable,
  engineColumn,
  renamedColumns,
  derivedNames,
  ...recursionRules,
  commonTableNames,
  unionJoin,
  fullJoin,
];
const changes = [
  throughJoinView,
  returning,
  limitedChange,
  severalRows,
  defaultInRow,
  updateOrInsert,
  repeatedMatch,
  mergeAsStatements,
];

export const queryRules: readonly Rule[] = [
  ...wholeQueries,
  ...setOperations,
  ...selects,
  ...tables,
  ...changes,
  ...predicateRules,
  ...rowRules,
  quantifiedValue,
  setTarget,
  ...aggregateRules,
  windowFunction,
  ...hintRules,
];
