import {
  build,
  type DataStatement,
  type DataType,
  type Delete,
  type Expression,
  type Insert,
  isUntyped,
  type Merge,
  type MergeBranch,
  type Name,
  type Node,
  type Query,
  type SetClause,
  typeOf,
  UNKNOWN,
  type Update,
  type UpdateOrInsert,
} from "../../ast/index.js";
import { convert } from "../conversion.js";
import { analyzeExpression, analyzePart } from "../expression.js";
import type { Range, Scope } from "../scope.js";
import { mapColumns } from "./columns.js";
import { analyzeTable } from "./from.js";
import { analyzeQuery } from "./query.js";
import { analyzeNamedTable, columnsOf, nullable, withRanges } from "./ranges.js";
import { analyzeCondition, analyzeItems } from "./select.js";
import { analyzeSortKeys } from "./sort-keys.js";

type Change = Insert | Update | Delete | UpdateOrInsert | Merge;

function assigned(value: Expression, type: DataType | undefined, scope: Scope): Expression {
  return !type || isUntyped(type) ? value : convert(value, type, "assignment", scope);
}

/** The types of the columns that an INSERT fills, in its order; undefined for a table that is not known. */
function filledTypes(
  range: Range,
  names: readonly Name[] | undefined,
  scope: Scope,
): readonly DataType[] | undefined {
  const columns = range.table === undefined ? undefined : scope.catalog.tables.get(range.table)?.columns;
  if (!columns) return;
  if (!names) return columns.filter(({ computed }) => !computed).map(({ type }) => type);
  return names.map(({ key }) => columns.find(({ name }) => name.key === key)?.type ?? UNKNOWN);
}

function insertedRow(
  row: readonly Expression[],
  types: readonly DataType[] | undefined,
  scope: Scope,
): readonly Expression[] {
  const values = row.map((value) => analyzeExpression(value, scope));
  // With another number of values the table is not what the catalog says, and its types would mislead.
  return types?.length === row.length
    ? values.map((value, index) => assigned(value, types[index], scope))
    : values;
}

function insertedRows(source: Query, types: readonly DataType[] | undefined, scope: Scope): Query {
  const { body } = source;
  if (body.kind === "values")
    return { ...source, body: { ...body, rows: body.rows.map((row) => insertedRow(row, types, scope)) } };
  const query = analyzeQuery(source, scope);
  return types && types.length === query.output?.length
    ? mapColumns(query, (value, index) => assigned(value, types[index], scope))
    : query;
}

function analyzeSetClause(clause: SetClause, range: Range, scope: Scope): SetClause {
  const target = analyzeExpression(
    clause.target,
    withRanges([range], { ...scope, level: undefined, variable: undefined }),
  );
  const value = analyzeExpression(clause.value, scope);
  if (target.kind !== "row") return { ...clause, target, value: assigned(value, typeOf(target), scope) };
  const field = (each: Expression, index: number): Expression =>
    assigned(each, target.items[index]?.type, scope);
  if (value.kind === "row") return { ...clause, target, value: { ...value, items: value.items.map(field) } };
  return {
    ...clause,
    target,
    value: value.kind === "subquery" ? { ...value, query: mapColumns(value.query, field) } : value,
  };
}

function analyzeBranch(
  branch: MergeBranch,
  target: Range,
  sources: readonly Range[],
  scope: Scope,
): MergeBranch {
  const inner = withRanges(branch.when === "NOT MATCHED" ? sources : [target, ...sources], scope);
  return {
    ...branch,
    condition: analyzeCondition(branch.condition, inner),
    set: branch.set?.map((clause) => analyzeSetClause(clause, target, inner)),
    values: branch.values && insertedRow(branch.values, filledTypes(target, branch.columns, scope), inner),
  };
}

/** INTO names variables, whatever columns the statement has. */
function analyzeInto(
  into: readonly Expression[] | undefined,
  scope: Scope,
): readonly Expression[] | undefined {
  return into?.map((target) => analyzeExpression(target, { ...scope, level: undefined }));
}

function withCommonClauses<T extends Change>(
  change: T,
  target: Range,
  sources: readonly Range[],
  scope: Scope,
): T {
  const clauses: Partial<Update> = change as Node as Update;
  if (!change.returning && !clauses.orderBy && !clauses.rows) return change;
  const inner = withRanges([target, ...sources], scope);
  const hasVersions =
    scope.dialect.queries.returningOldAndNew && change.kind !== "insert" && change.kind !== "delete";
  const versions = hasVersions
    ? ["OLD", "NEW"].map((name) => ({ ...nullable(target), name: build.name(name) }))
    : [];
  return {
    ...change,
    returning:
      change.returning &&
      analyzeItems(
        change.returning,
        () => columnsOf(target, false),
        withRanges([target, ...sources, ...versions], scope),
      ),
    into: analyzeInto(change.into, scope),
    orderBy: clauses.orderBy && analyzeSortKeys(clauses.orderBy, undefined, inner),
    rows: clauses.rows && analyzePart(clauses.rows, scope),
  };
}

function analyzeChange(change: Change, scope: Scope): Change {
  const { table, range } = analyzeNamedTable(change.table, { ...scope, localTables: undefined });
  switch (change.kind) {
    case "insert": {
      const source =
        change.source && insertedRows(change.source, filledTypes(range, change.columns, scope), scope);
      return withCommonClauses({ ...change, table, source }, range, [], scope);
    }
    case "updateOrInsert": {
      const values = insertedRow(change.values, filledTypes(range, change.columns, scope), scope);
      return withCommonClauses({ ...change, table, values }, range, [], scope);
    }
    case "update": {
      const inner = withRanges([range], scope);
      const set = change.set.map((clause) => analyzeSetClause(clause, range, inner));
      return withCommonClauses(
        { ...change, table, set, where: analyzeCondition(change.where, inner) },
        range,
        [],
        scope,
      );
    }
    case "delete":
      return withCommonClauses(
        { ...change, table, where: analyzeCondition(change.where, withRanges([range], scope)) },
        range,
        [],
        scope,
      );
    case "merge": {
      const source = analyzeTable(change.source, [], scope);
      const on = analyzeCondition(change.on, withRanges([range, ...source.ranges], scope)) ?? change.on;
      const branches = change.branches.map((branch) => analyzeBranch(branch, range, source.ranges, scope));
      return withCommonClauses(
        { ...change, table, source: source.table, on, branches },
        range,
        source.ranges,
        scope,
      );
    }
  }
}

export function analyzeDataStatement(statement: DataStatement, scope: Scope): DataStatement {
  if (statement.kind !== "selectStatement") return analyzeChange(statement, scope);
  return {
    ...statement,
    query: analyzeQuery(statement.query, scope),
    into: analyzeInto(statement.into, scope),
  };
}
