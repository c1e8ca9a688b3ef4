import type { AdministrationStatement, SchemaStatement, Statement, TableStatement } from "../../ast/index.js";
import { EXCEPTIONS, ROLES } from "../catalog/entries.js";
import type { Scope, Typers } from "../scope.js";
import { noteCollation } from "../strings/index.js";
import { analyzeAlterTable } from "./alter-table.js";
import { typeArray, typeElement } from "./arrays.js";
import { analyzeAlterDomain, analyzeCreateDomain, analyzeCreateType } from "./domains.js";
import { analyzeAssertion, analyzeCreateSchema, analyzeDrop, analyzeIndex } from "./objects.js";
import { analyzeAlterSequence, analyzeCreateSequence, typeSequenceValue } from "./sequences.js";
import { analyzeCreateTable } from "./tables.js";
import { analyzeSynonym, analyzeView, withoutSynonyms } from "./views.js";
import { noteSchema } from "./current-schema.js";

/** Sequences' values and arrays. */
export const schemaTypers: Typers = {
  nextValue: typeSequenceValue,
  currentValue: typeSequenceValue,
  array: typeArray,
  element: typeElement,
};

/** Analyses a definition, and enters it in the catalog. */
export function analyzeDefinition(
  statement: TableStatement | SchemaStatement | AdministrationStatement,
  scope: Scope,
): Statement {
  switch (statement.kind) {
    case "createTable":
      return analyzeCreateTable(withoutSynonyms(statement, scope), scope);
    case "alterTable":
      return analyzeAlterTable(withoutSynonyms(statement, scope), scope);
    case "createDomain":
      return analyzeCreateDomain(statement, scope);
    case "alterDomain":
      return analyzeAlterDomain(statement, scope);
    case "createType":
      return analyzeCreateType(statement, scope);
    case "createView":
      return analyzeView(statement, scope);
    case "createSynonym":
      return analyzeSynonym(statement, scope);
    case "createIndex":
      return analyzeIndex(withoutSynonyms(statement, scope), scope);
    case "createSequence":
      return analyzeCreateSequence(statement, scope);
    case "alterSequence":
      return analyzeAlterSequence(statement, scope);
    case "createSchema":
      return analyzeCreateSchema(statement, scope);
    case "createAssertion":
      return analyzeAssertion(statement, scope);
    case "drop":
      return analyzeDrop(statement, scope);
    case "createException":
      scope.catalog
        .section(EXCEPTIONS)
        .set(statement.name, { name: statement.name, message: statement.message });
      return statement;
    case "createRole":
      scope.catalog.section(ROLES).set(statement.name.key, statement.name);
      return statement;
    case "createCollation":
      noteCollation(statement, scope);
      return statement;
    case "administration":
      noteSchema(statement, scope.catalog);
      return statement;
    case "alterIndex":
    case "setGenerator":
    case "alterCharacterSet":
    case "commentOn":
    case "grant":
    case "transaction":
      return statement;
  }
}
