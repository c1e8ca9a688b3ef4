import type { ProceduralStatement, RoutineStatement, Statement } from "../../ast/index.js";
import type { Scope } from "../scope.js";
import { analyzeCall } from "./calls.js";
import {
  analyzeExecuteBlock,
  analyzeExternalFunction,
  analyzePackage,
  analyzeRoutine,
} from "./definitions.js";
import { bodyScope } from "./frame.js";
import { analyzeLine } from "./lines.js";
import { analyzeTrigger } from "./triggers.js";

export { typeRoutineTable, typeUserCall } from "./calls.js";
export { dropRoutines } from "./drop.js";
export { dropTriggersOn, earlierTriggersOn } from "./triggers.js";

/** Analyses a routine, a trigger or a line of one, and enters what it defines in the catalog. */
export function analyzeRoutineStatement(
  statement: RoutineStatement | ProceduralStatement,
  scope: Scope,
): Statement {
  switch (statement.kind) {
    case "routine":
      return analyzeRoutine(statement, scope);
    case "externalFunction":
      return analyzeExternalFunction(statement, scope);
    case "package":
      return analyzePackage(statement, scope);
    case "trigger":
      return analyzeTrigger(statement, scope);
    case "executeBlock":
      return analyzeExecuteBlock(statement, scope);
    case "call":
      return analyzeCall(statement, scope);
    default:
      return analyzeLine(statement, bodyScope(scope));
  }
}
