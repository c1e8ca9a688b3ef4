import type { RoutineFacts } from "../facts/routines.js";

export const routines: RoutineFacts = {
  marksVariables: false,
  assignsParameters: false,
  readsOutParameters: false,
  domainVariables: true,
  rowVariables: true,
  functionEnd: "fail",
  rows: "return",
  rowsMayChangeData: false,
  functionsMayChangeData: true,
  undoneBlocks: "handled",
  anyHandlerAlwaysRuns: false,
  loopQueriesSeeAssignments: false,
  runsBlocks: true,
  hostVariables: true,
  triggerOrder: "creation",
  defaultTriggerLevel: "STATEMENT",
  beforeTriggersMayChangeData: false,
  triggersFireBetweenRows: false,
  errorStates: {},
  unsure: ["domainVariables"],
};
