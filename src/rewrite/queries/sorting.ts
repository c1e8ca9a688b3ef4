import { distinctNames, isNeverNull } from "../../analyze/queries/columns.js";
import {
  build,
  type Expression,
  expandedItems,
  isLiteral,
  type Name,
  type Node,
  type Query,
  type QueryBody,
  sameTree,
  type SortKey,
} from "../../ast/index.js";
import { writes } from "../../dialects/facts/features.js";
import { promised } from "../../dialects/index.js";
import { type Context, earlyRule, hasEffect } from "../engine/index.js";
import { derived, itemAt, reportRepeatedEffect, select } from "./shapes.js";

/** Where NULLs have to go, unless there are none or the target puts them there by itself. */
function neededNulls(key: SortKey, holder: Node | undefined, { target }: Context): SortKey["nulls"] {
  const isKnownColumn = key.item !== undefined && holder?.kind === "query";
  if (isKnownColumn ? holder.output?.[key.item]?.notNull : isNeverNull(key.value)) return;
  const own = promised(target.queries, "nullsSort");
  const wanted = key.nulls ?? key.impliedNulls;
  return own && wanted === ((own === "low") !== !!key.descending ? "FIRST" : "LAST") ? undefined : wanted;
}

function sortedValue(key: SortKey, holder: Node | undefined): Expression | undefined {
  return key.item === undefined
    ? key.value
    : holder?.kind === "query"
      ? itemAt(holder.body, key.item)?.value
      : undefined;
}

/** Says where NULLs go: in words, or else by a key of their own. */
export const nullOrder = earlyRule("sortKey", (key, context) => {
  const holder = context.ancestors.at(-1);
  const nulls = neededNulls(key, holder, context);
  if (writes(context.target.features, "nullsOrder"))
    return key.nulls || !nulls ? undefined : { ...key, nulls };
  const plain = { ...key, nulls: undefined, impliedNulls: undefined };
  if (!nulls) return plain;
  const value = sortedValue(key, holder);
  if (!value)
    return void context.report(
      "unknown-type",
      "NULLs may sort at the other end, since the sorted column is not known",
    );
  if (hasEffect(value)) return reportRepeatedEffect(`NULLS ${nulls}`, context);
  const [ifNull, otherwise] = nulls === "FIRST" ? [0, 1] : [1, 0];
  const rank = build.searchedCase(
    [build.when(build.isNull(value), build.integer(ifNull))],
    build.integer(otherwise),
  );
  return [{ kind: "sortKey", value: rank }, plain];
});

/** A literal is the same in every row, so it sorts nothing. */
export const literalSortKeys = earlyRule("query", (query, { target }) => {
  const sorts = (key: SortKey): boolean => key.item !== undefined || !isLiteral(key.value);
  if (!query.orderBy || target.queries.orderByLiteral || query.orderBy.every(sorts)) return;
  const orderBy = query.orderBy.filter(sorts);
  return { ...query, orderBy: orderBy.length > 0 ? orderBy : undefined };
});

/** After DISTINCT or UNION a key can only be a result column, so any other is computed one query further out. */
export const sortOutside = earlyRule("query", (query, context) => {
  const { body, orderBy } = query;
  if (!orderBy) return;
  const needsRank = (key: SortKey): boolean =>
    !writes(context.target.features, "nullsOrder") && !!neededNulls(key, query, context);
  const isClosed = body.kind !== "select" || !!body.distinct;
  const isTrapped = (key: SortKey): boolean => {
    if (key.item === undefined) return body.kind !== "select";
    const value = sortedValue(key, query);
    return needsRank(key) && (isClosed || !value || hasEffect(value));
  };
  const inner = orderBy.some((key) => isTrapped(key) || (isClosed && needsRank(key)))
    ? derived(body, context.freshName("unsorted"))
    : undefined;
  if (!inner) return;
  const items = body.kind === "select" ? (expandedItems(body) ?? []) : [];
  const keys = orderBy.map((key): SortKey => {
    const column = inner.columns[key.item ?? items.findIndex(({ value }) => sameTree(value, key.value))];
    return column ? { ...key, value: column, item: undefined } : key;
  });
  const outer = inner.columns.map((column, index) =>
    build.item(
      column,
      body.output?.[index]?.name?.key === column.name.key ? undefined : body.output?.[index]?.name,
    ),
  );
  return { ...query, body: select(outer, [inner.table]), orderBy: keys };
});

/** Gives a result column a name. Those of a set operation are its first operand's. */
function withAlias(body: QueryBody, index: number, alias: Name): QueryBody | undefined {
  const output = body.output?.map((column, place) => (place === index ? { ...column, name: alias } : column));
  if (body.kind === "select") {
    const items = expandedItems(body)?.map((item, place) => (place === index ? { ...item, alias } : item));
    return items && { ...body, items, output };
  }
  const [first, ...others] = body.kind === "setOperation" ? body.operands : [];
  const named = first && withAlias(first, index, alias);
  return named && body.kind === "setOperation"
    ? { ...body, operands: [named, ...others], output }
    : undefined;
}

function byName(query: Query, key: SortKey, index: number): { body: QueryBody; key: SortKey } | undefined {
  const { body } = query;
  const [column, item] = [body.output?.[index], itemAt(body, index)];
  if (!column || !body.output) return;
  const isShared = body.output.some(
    (other) => other !== column && other.name && other.name.key === column.name?.key,
  );
  if (isShared)
    return item && !hasEffect(item.value)
      ? { body, key: { ...key, value: item.value, item: undefined } }
      : undefined;
  const name = distinctNames(body.output)[index];
  const named = column.name ? body : name && withAlias(body, index, name);
  return name && named && { body: named, key: { ...key, value: build.column(name, column.type) } };
}

/** Names a result column as the target does: by position or by name. */
export const sortedColumns = earlyRule("query", (query, { target }) => {
  if (!query.orderBy) return;
  const { orderByPosition, unionOrder } = target.queries;
  const needsPositions = query.body.kind !== "select" && unionOrder === "positions";
  if (orderByPosition && !needsPositions) return;
  let { body } = query;
  const orderBy = query.orderBy.map((key) => {
    if (key.item === undefined || (key.value.kind === "number") === needsPositions) return key;
    if (needsPositions) return { ...key, value: build.integer(key.item + 1) };
    const named = byName({ ...query, body }, key, key.item);
    body = named?.body ?? body;
    return named?.key ?? key;
  });
  return { ...query, body, orderBy };
});
