import type { AdministrationStatement, SchemaStatement, Statement, TableStatement } from "../../ast/index.js";
import type { Scope, Typers } from "../scope.js";

/** Sequences' values and arrays. */
export const schemaTypers: Typers = {};

/** Analyses a definition, and enters it in the catalog. */
export function analyzeDefinition(
  statement: TableStatement | SchemaStatement | AdministrationStatement,
  _scope: Scope,
): Statement {
  return statement;
}
