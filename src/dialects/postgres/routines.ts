import type { RoutineFacts } from "../facts/routines.js";

export const routines: RoutineFacts = {
  marksVariables: false,
  assignsParameters: true,
  readsOutParameters: true,
  domainVariables: true,
  rowVariables: false,
  functionEnd: "fail",
  rows: "suspend",
  rowsMayChangeData: true,
  functionsMayChangeData: true,
  undoneBlocks: "all",
  anyHandlerAlwaysRuns: false,
  loopQueriesSeeAssignments: false,
  runsBlocks: false,
  hostVariables: false,
  triggerOrder: "name",
  defaultTriggerLevel: "STATEMENT",
  beforeTriggersMayChangeData: true,
  triggersFireBetweenRows: false,
  errorStates: {},
};
