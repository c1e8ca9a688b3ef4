import {
  build,
  type Column,
  expandedItems,
  type Expression,
  findAll,
  type Grouping,
  impliedName,
  mapChildren,
  type Name,
  type Node,
  type Query,
  sameTree,
  type Select,
  type SelectItem,
  type TableReference,
  typeOf,
  withoutImplicitCasts,
} from "../../ast/index.js";
import { type Context, earlyRule, hasEffect } from "../engine/index.js";
import { derived, itemAt, reportRepeatedEffect, select } from "./shapes.js";

/** What tells the columns of these tables from those of other queries. */
export function rangesOf(tables: readonly TableReference[]): readonly (Node | undefined)[] {
  return tables.flatMap((table) =>
    table.kind === "join"
      ? rangesOf([table.left, table.right])
      : [table.alias ?? ("name" in table ? table.name : undefined)],
  );
}

function groupedValues(body: Select): readonly Grouping[] {
  return (body.groupBy ?? []).map((grouping, index) => {
    const item = itemAt(body, body.groupedItems?.[index] ?? -1);
    return item ? withoutImplicitCasts(item.value) : grouping;
  });
}

/** Names a grouped select item as the target can: by position, or by its expression. */
function withoutItemNames(body: Select, { source, target }: Context): Select {
  const { groupedItems } = body;
  if (!groupedItems || source.queries.groupByName === target.queries.groupByName) return body;
  if (!target.queries.groupByPosition)
    return { ...body, groupBy: groupedValues(body), groupedItems: undefined };
  return {
    ...body,
    groupBy: body.groupBy?.map((grouping, index) =>
      groupedItems[index] === undefined ? grouping : build.integer(groupedItems[index] + 1),
    ),
  };
}

/** Computes what is grouped by in a derived table, which also hands up every column that the query reads. */
function overDerivedTable(query: Query, body: Select, context: Context): Query | undefined {
  const items = expandedItems(body);
  if (!items) return;
  const [alias, ranges] = [context.freshName("ungrouped"), rangesOf(body.from)];
  const expressions = (body.groupBy ?? []).filter(
    (grouping): grouping is Expression => grouping.kind !== "groupingSet" && grouping.kind !== "column",
  );
  const exported: (SelectItem & { name: Name })[] = [];
  const exportedAs = (value: Expression): Column => {
    let item = exported.find((each) => sameTree(each.value, value));
    if (!item) {
      const own = impliedName(value);
      const name =
        own && !exported.some((each) => each.name.key === own.key)
          ? own
          : context.freshName(own?.text ?? "grouping_key");
      exported.push((item = { ...build.item(value, name === own ? undefined : name), name }));
    }
    return { ...build.column(item.name, typeOf(value), alias), origin: { range: alias, depth: 0 } };
  };
  const lifted = <T extends Node>(node: T, isNested = false): T => {
    const isOwnColumn =
      node.kind === "column" &&
      !!node.origin &&
      (node.origin.range ? ranges.includes(node.origin.range) : !isNested);
    if (isOwnColumn || expressions.some((expression) => sameTree(expression, node)))
      return exportedAs(node as Expression) as Node as T;
    return mapChildren(node, (child) => lifted(child, isNested || node.kind === "query"));
  };
  const outer: Select = {
    ...body,
    items: items.map((item) => {
      const value = lifted(item.value);
      return {
        ...item,
        value,
        alias:
          item.alias ??
          (impliedName(value)?.key === impliedName(item.value)?.key ? undefined : impliedName(item.value)),
      };
    }),
    groupBy: body.groupBy?.map((grouping) => lifted(grouping)),
    having: body.having && lifted(body.having),
    windows: body.windows?.map((window) => lifted(window)),
    where: undefined,
  };
  const orderBy = query.orderBy?.map((key) => (key.item === undefined ? lifted(key) : key));
  const inner = derived(
    select(
      exported.map(({ value, alias: name }) => build.item(value, name)),
      body.from,
      body.where,
    ),
    alias,
  );
  return inner && { ...query, body: { ...outer, from: [inner.table] }, orderBy };
}

function regrouped(query: Query, context: Context): Query | undefined {
  if (query.body.kind !== "select" || !query.body.groupBy) return;
  const body = withoutItemNames(query.body, context);
  const isColumn = ({ kind }: Grouping): boolean =>
    kind === "column" || kind === "reference" || kind === "groupingSet";
  if (context.target.queries.groupByExpression || body.groupBy?.every(isColumn))
    return body === query.body ? undefined : { ...query, body };
  const hasParameters = body.groupBy?.some(hasEffect) && findAll(body, "parameter").length > 1;
  return hasParameters
    ? reportRepeatedEffect("GROUP BY on an expression", context)
    : (overDerivedTable(query, body, context) ?? { ...query, body });
}

export const groupedQuery = earlyRule("query", regrouped);

export const groupedOperand = earlyRule("select", (body, context) =>
  body.groupBy && context.ancestors.at(-1)?.kind === "setOperation"
    ? regrouped(build.query(body), context)?.body
    : undefined,
);
