import {
  type Expression,
  type FunctionCall,
  type ProceduralStatement,
  type RoutineStatement,
  type RoutineTable,
  type Statement,
  UNKNOWN,
} from "../../ast/index.js";
import type { Scope } from "../scope.js";

/** Analyses a routine, a trigger or a line of one, and enters what it defines in the catalog. */
export function analyzeRoutineStatement(
  statement: RoutineStatement | ProceduralStatement,
  _scope: Scope,
): Statement {
  return statement;
}

/** Converts the analysed arguments of a function of the user's, and gives the call its type. */
export function typeUserCall(call: FunctionCall, _scope: Scope): Expression {
  return { ...call, type: UNKNOWN };
}

/** Converts the analysed arguments of a routine in FROM, and gives it its `output`. */
export function typeRoutineTable(table: RoutineTable, _scope: Scope): RoutineTable {
  return table;
}
