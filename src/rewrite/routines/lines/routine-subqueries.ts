// More ways to read a routine's rows on a target that can only call it.
import { mapColumns } from "../../../analyze/queries/columns.js";
import { stored } from "../../../analyze/routines/lines.js";
import {
  BOOLEAN,
  build,
  type Expression,
  findAll,
  isLiteral,
  type Node,
  type Query,
  type QueryTest,
  type Subquery,
  type Routine,
  type RoutineTable,
  sameType,
  type Statement,
  typeOf,
  type Variable,
  visit,
  withoutImplicitCasts,
} from "../../../ast/index.js";
import { writes } from "../../../dialects/facts/features.js";
import { type Context, earlyRule } from "../../engine/index.js";
import { lastRows } from "../body/from-suspend.js";
import { uncounted } from "../body/row-count.js";
import { resultName } from "../body/to-suspend.js";
import { bodyOf, DEFINITIONS, freshVariable } from "../definition.js";
import { routineNamed } from "../effects.js";
import { formOf } from "../forms.js";
import { fromEarlier } from "../objects/installed.js";
import { leave, set, substitute, using, variableOf } from "../statements.js";
import { has, isOf, mapOwnPart, ownPart } from "../structure.js";
import { whereReached } from "./lifted-calls.js";
import { loopOverCall, rowByRow } from "./routine-tables.js";

function onlyCalls({ target }: Context): boolean {
  return !writes(target.features, "routineTable");
}

/** The query that is the whole body of a routine. */
function wholeQuery(routine: Routine, context: Context): Query | undefined {
  const body = bodyOf(routine);
  const [line, ...others] = body?.body ?? [];
  const results = (routine.results ?? []).map(variableOf);
  if (!body || others.length > 0 || formOf(routine, context) !== "rows") return;
  if (line?.kind === "for") return lastRows(body, results, context);
  if (line?.kind !== "return" || line.value.kind !== "query") return;
  return mapColumns(line.value, (value, index) =>
    stored(value, typeOf(results[index] ?? value), context.scope),
  );
}

/** The argument as a value of its parameter's type, if it can be written wherever the parameter stands. */
function inPlaceOfParameter(argument: Expression): Expression | undefined {
  const written = withoutImplicitCasts(argument);
  if (!isLiteral(written) && !isOf(written, ["variable", "transition"])) return;
  return argument.kind === "cast" && !sameType(typeOf(written), typeOf(argument))
    ? { ...argument, implicit: undefined }
    : argument;
}

/** A routine that is one query stands in FROM as that query. Its callers are created again when it changes. */
export const routineAsItsQuery = earlyRule("routineTable", (table: RoutineTable, context) => {
  const routine = onlyCalls(context) ? routineNamed(table.name, context) : undefined;
  const query = routine && wholeQuery(fromEarlier(routine), context);
  if (!routine || !query || has(query, "routineTable")) return;
  const values = new Map(
    routine.parameters.map(({ name, declared }, index) => {
      const argument = table.arguments[index];
      return [
        name?.key,
        argument && declared.kind !== "namedType" ? inPlaceOfParameter(argument) : undefined,
      ];
    }),
  );
  if (!findAll(query, "variable").every(({ name }) => values.get(name.key))) return;
  const filled = substitute(query, (node) =>
    node.kind === "variable" ? values.get(node.name.key) : undefined,
  );
  const columns = table.columns ?? routine.results?.map(resultName);
  return {
    kind: "derivedTable",
    query: filled,
    alias: table.alias ?? table.name.name,
    columns,
    output: table.output,
  };
});

export const insertFromRoutine = earlyRule("insert", (line, context) => {
  if (!line.source || line.returning || !onlyCalls(context)) return;
  const insert = (values: readonly Expression[]): Statement[] => [
    { ...line, comments: undefined, source: build.query({ kind: "values", rows: [values] }) },
  ];
  return loopOverCall(line.source, insert, context);
});

/** The subqueries that a line is sure to run once, and that a loop over a CALL can stand for. */
function certainSubqueries(root: Node): (QueryTest | Subquery)[] {
  const found: (QueryTest | Subquery)[] = [];
  visit(root, (node) => {
    const isTest = node.kind === "queryTest" && node.test === "EXISTS";
    if ((node.kind === "subquery" || isTest) && rowByRow(node.query)) found.push(node);
    return !isOf(node, ["select", "case", "coalesce"]);
  });
  return found;
}

function linesFor(subquery: QueryTest | Subquery, result: Variable): Statement[] {
  if (subquery.kind === "subquery")
    return [set(result, build.NULL), { kind: "selectStatement", query: subquery.query, into: [result] }];
  const body = [set(result, build.boolean(true)), leave()];
  return [set(result, build.boolean(false)), { kind: "for", source: subquery.query, into: [], body }];
}

/** A subquery over a routine runs before its line, into a variable. */
export const subqueryBeforeLine = earlyRule(
  ["assign", "return", "if", "raise", "call", "insert"],
  (line, context) => {
    if (!onlyCalls(context) || !context.enclosing(...DEFINITIONS)) return;
    const own = ownPart(line);
    const [subquery] = certainSubqueries(own.kind === "if" ? (own.branches[0] ?? own) : own);
    if (!subquery) return;
    const result = freshVariable(
      "called_value",
      subquery.kind === "subquery" ? typeOf(subquery) : BOOLEAN,
      context,
    );
    const reading = mapOwnPart(line, (part) =>
      substitute(part, (node) => (node === subquery ? result : undefined)),
    );
    const lines = whereReached(line, (node) => node === subquery, linesFor(subquery, result));
    return using([result], [...uncounted(lines, context), reading]);
  },
);
