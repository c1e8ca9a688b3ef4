// A routine in FROM, where the target can only call it.
import { distinctNames } from "../../../analyze/queries/columns.js";
import {
  build,
  type CallStatement,
  contains,
  type Expression,
  expandedItems,
  findAll,
  type For,
  INTEGER,
  type Node,
  type Query,
  type RoutineTable,
  type Select,
  type SelectStatement,
  type Statement,
} from "../../../ast/index.js";
import { writes } from "../../../dialects/facts/features.js";
import { type Context, earlyRule, rule } from "../../engine/index.js";
import { oneRow } from "../body/from-suspend.js";
import { COUNT, keepsCount } from "../body/row-count.js";
import { resultName, suspendEach } from "../body/to-suspend.js";
import { affixed, DEFINITIONS, freshName, freshVariable } from "../definition.js";
import { routineNamed } from "../effects.js";
import { formOf, rowCounts } from "../forms.js";
import { ifThen, leave, set, signal, storeAll, substitute, using, variableOf } from "../statements.js";
import { inTargetForm, outputVariable } from "./calls.js";
import { whereReached } from "./lifted-calls.js";
import { CHANGES, has, type Lines, mapOwnPart, ownPart } from "../structure.js";

function callOf({ name, arguments: values, at }: RoutineTable): CallStatement {
  return { kind: "call", name, arguments: values, at };
}

function hasOutputs(table: RoutineTable, context: Context): boolean {
  const routine = routineNamed(table.name, context);
  return !!routine && formOf(routine, context) === "outputs";
}

/** A query that only filters and computes from one routine's rows, one at a time. */
export function rowByRow(
  query: Query,
): { select: Select; table: RoutineTable; takesFirst: boolean } | undefined {
  const { body: select } = query;
  if (select.kind !== "select" || select.from.length > 1 || select.from[0]?.kind !== "routineTable") return;
  const limit = query.fetch ?? select.first ?? (query.rows?.to ? undefined : query.rows?.from);
  const takesFirst = limit?.kind === "number" && limit.text === "1";
  if ((limit && !takesFirst) || query.offset || select.skip || query.rows?.to || query.with || query.orderBy)
    return;
  if (
    select.distinct ||
    select.groupBy ||
    select.having ||
    select.items.some((item) => has(item, "aggregate"))
  )
    return;
  return select.from[0].output && expandedItems(select)
    ? { select, table: select.from[0], takesFirst }
    : undefined;
}

/** A loop over the CALL, which runs `lines` with the query's values for each row that the query would give. */
export function loopOverCall(
  query: Query,
  lines: (values: readonly Expression[]) => Lines,
  context: Context,
): For | undefined {
  const simple = rowByRow(query);
  if (!simple || writes(context.target.features, "routineTable") || hasOutputs(simple.table, context)) return;
  const { select, table, takesFirst } = simple;
  const record = freshName(table.alias ? affixed("", table.alias, "_row") : "call_row", context);
  const inLoop = <T extends Node>(root: T): T =>
    substitute(root, (node) => {
      const isOwn =
        node.kind === "column" &&
        !node.origin?.table &&
        table.output?.some(({ name }) => name?.key === node.name.key);
      return isOwn
        ? { kind: "recordField", of: "loop", record, name: node.name, type: node.type }
        : undefined;
    });
  const body = [
    ...lines((expandedItems(select) ?? []).map(({ value }) => inLoop(value))),
    ...(takesFirst ? [leave()] : []),
  ];
  // The loop counts every row of the call, and ROW_COUNT only those that the query keeps.
  const skipped = select.where && keepsCount(context) ? [set(COUNT, context.sql`${COUNT} - 1`)] : undefined;
  return {
    kind: "for",
    record,
    source: callOf(table),
    body: select.where ? [ifThen(inLoop(select.where), body, skipped)] : body,
  };
}

export const forOverRoutine = earlyRule("for", (loop, context) => {
  const { source, into } = loop;
  if (source.kind !== "query" || !into || loop.cursor) return;
  const called = loopOverCall(
    source,
    (values) => [...storeAll(into, values, context), ...loop.body],
    context,
  );
  return called && { ...called, label: loop.label };
});

function selectIntoFromCall({ query, into = [] }: SelectStatement, context: Context): Statement | undefined {
  const simple = rowByRow(query);
  const routine = simple && routineNamed(simple.table.name, context);
  if (!simple || !routine) return;
  const assign = (values: readonly Expression[]): Lines => storeAll(into, values, context);
  if (simple.takesFirst || !rowCounts(routine).has(2)) return loopOverCall(query, assign, context);
  const found = freshVariable("rows_found", INTEGER, context);
  const once = [
    ifThen(build.compare(found, ">", build.integer(0)), [signal("21000", "more than one row")]),
    set(found, build.integer(1)),
  ];
  const loop = loopOverCall(query, (values) => [...once, ...assign(values)], context);
  return loop && using([found], [set(found, build.integer(0)), loop]);
}

/** A script's query becomes the CALL itself, or a block that gives the query's rows. */
function clientQuery({ query }: SelectStatement, context: Context): Statement | undefined {
  const simple = rowByRow(query);
  const isWhole =
    simple &&
    !simple.select.where &&
    !simple.takesFirst &&
    simple.select.items.every(({ kind }) => kind === "star");
  if (isWhole && simple.select.items.length === 1) {
    const call = callOf(simple.table);
    return hasOutputs(simple.table, context) ? call : inTargetForm(call);
  }
  if (!query.output || (!simple && !writes(context.target.features, "routineTable"))) return;
  const names = distinctNames(query.output);
  const results = query.output.map(
    ({ type }, index) =>
      ({ kind: "routineParameter", name: names[index], declared: build.impliedType(type) }) as const,
  );
  return {
    kind: "executeBlock",
    parameters: [],
    results,
    body: build.block(suspendEach(query, results.map(variableOf), context)),
  };
}

export const selectFromRoutine = earlyRule("selectStatement", (line, context) => {
  if (
    context.source.routines.rows === context.target.routines.rows ||
    context.target.routines.rows === "suspend"
  )
    return;
  const tables = findAll(line, "routineTable");
  const onlyCalls = !writes(context.target.features, "routineTable");
  if (line.into) return onlyCalls && tables.length > 0 ? selectIntoFromCall(line, context) : undefined;
  if (!tables.some((table) => onlyCalls || hasOutputs(table, context))) return;
  if (tables.some((table) => hasOutputs(table, context)))
    context.report(
      "routine-rows",
      "the procedure changes data, so it is called, and its values do not come as a query's rows",
    );
  return clientQuery(line, context);
});

/** A procedure that has OUT parameters on the target is called before the line, which reads its values as one row. */
export const callBeforeLine = earlyRule(
  [...CHANGES, "selectStatement", "for", "assign", "if"],
  (line, context) => {
    if (context.target.routines.rowsMayChangeData || !context.enclosing(...DEFINITIONS)) return;
    const own = ownPart(line);
    const [table] = findAll(own, "routineTable").filter((each) => hasOutputs(each, context));
    const routine = table && routineNamed(table.name, context);
    const isAlone = (node: Node): boolean =>
      node.kind === "select" && node.from.length === 1 && node.from[0] === table;
    if (
      !table?.output ||
      !routine ||
      !contains(own, isAlone) ||
      contains(own, (node) => node.kind === "case" && contains(node, isAlone)) ||
      table.arguments.some((each) => has(each, "column"))
    )
      return;
    const counts = rowCounts(routine);
    if (counts.has(2)) return;
    if (counts.has(0))
      context.report(
        "routine-rows",
        `${table.name.name.text} gives a row here even if it ends before its SUSPEND`,
        table,
      );
    const columns = table.output.map(resultName);
    const into = (routine.results ?? []).map((output, index) => outputVariable(output, index, context));
    const row = {
      kind: "derivedTable",
      query: oneRow(into),
      alias: table.alias ?? table.name.name,
      columns,
      output: table.output,
    } as const;
    const isTable = (node: Node): boolean => node.kind === "routineTable" && node.name === table.name;
    const reading = mapOwnPart(line, (part) => substitute(part, (node) => (isTable(node) ? row : undefined)));
    return using(into, [...whereReached(line, isTable, [{ ...callOf(table), into }]), reading]);
  },
);

export const routineInFrom = earlyRule("routineTable", (table, context) => {
  const { title, routines } = context.target;
  if (hasOutputs(table, context)) {
    const hint = "Call the procedure first, and let it write its rows to a table.";
    context.report(
      "no-equivalent",
      `${table.name.name.text} changes data, so no query of ${title} can read it`,
      table,
      hint,
    );
  }
  // The standard's TABLE(…) needs a name.
  return routines.rows === "table" && !table.alias ? { ...table, alias: table.name.name } : undefined;
});

export const routineLeftInFrom = rule("routineTable", (table, { target, report }) => {
  if (writes(target.features, "routineTable")) return;
  const message = `${target.title} can only go through the rows of ${table.name.name.text} one by one, and this query needs more`;
  report("no-equivalent", message, table, "Copy its rows to a table with FOR CALL, and query that table.");
  return undefined;
});
