import type { RoutineFacts } from "../facts/routines.js";

export const routines: RoutineFacts = {
  marksVariables: true,
  assignsParameters: true,
  readsOutParameters: true,
  // A variable takes no default from its domain, and cannot be declared with one that is NOT NULL.
  domainVariables: false,
  rowVariables: false,
  functionEnd: "fail",
  rows: "suspend",
  rowsMayChangeData: true,
  functionsMayChangeData: true,
  undoneBlocks: "all",
  anyHandlerAlwaysRuns: false,
  loopQueriesSeeAssignments: false,
  runsBlocks: true,
  hostVariables: false,
  triggerOrder: "name",
  defaultTriggerLevel: "STATEMENT",
  beforeTriggersMayChangeData: true,
  triggersFireBetweenRows: false,
  errorStates: {},
};
