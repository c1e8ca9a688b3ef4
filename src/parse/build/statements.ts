import type { Statement } from "../../ast/index.js";
import type * as P from "../generated/SqlParser.js";
import { dataStatements } from "./dml.js";
import { buildChild, commented, sure } from "./tree.js";

export function statement(context: P.StatementContext): Statement {
  return commented(context, buildChild(context, dataStatements));
}

export function psqlRoot(context: P.PsqlRootContext): Statement {
  return statement(sure(context.statement()));
}

export function psmRoot(context: P.PsmRootContext): Statement {
  return statement(sure(context.psmStatement().statement()));
}
