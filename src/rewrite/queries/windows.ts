// Window functions as subqueries, for a target without OVER. Each row looks at its peers in a second reading of the table.
import { isNeverNull } from "../../analyze/queries/columns.js";
import {
  type Aggregate,
  BIGINT,
  build,
  contains,
  sameTree,
  type Expression,
  type Name,
  type NamedTable,
  type Node,
  type ObjectName,
  type Select,
  type SortKey,
  transform,
} from "../../ast/index.js";
import { writes } from "../../dialects/facts/features.js";
import { type Context, earlyRule, hasEffect } from "../engine/index.js";
import { countAll, matches, select } from "./shapes.js";

const SET_FUNCTIONS = ["COUNT", "SUM", "AVG", "MIN", "MAX"];

/** Gives an expression for the current row, and for a peer. */
interface Views {
  readonly own: <T extends Node>(node: T) => T;
  readonly peer: <T extends Node>(node: T) => T;
}

function viewThrough(table: NamedTable, qualifier: Name | ObjectName): Views["own"] {
  const range = table.alias ?? table.name;
  return (root) =>
    transform(root, (node) =>
      node.kind === "column" && node.origin?.range === range
        ? { ...node, qualifier, origin: { ...node.origin, range: qualifier } }
        : node,
    );
}

function sortsBefore(key: SortKey, { own, peer }: Views): Expression {
  const [earlier, later] = [peer(key.value), own(key.value)];
  const byValue = build.compare(earlier, key.descending ? ">" : "<", later);
  if (isNeverNull(key.value)) return byValue;
  const [isNull, isNot] = (key.nulls ?? key.impliedNulls) === "FIRST" ? [earlier, later] : [later, earlier];
  return build.or(byValue, build.and(build.isNull(isNull), build.isNotNull(isNot)));
}

function precedes(
  keys: readonly SortKey[],
  withTies: boolean,
  views: Views,
  context: Context,
): Expression | undefined {
  const [key, ...rest] = keys;
  if (!key) return withTies ? undefined : build.boolean(false);
  if (rest.length === 0 && !withTies) return sortsBefore(key, views);
  const tied = matches(views.peer(key.value), views.own(key.value), context);
  return build.or(sortsBefore(key, views), build.and(tied, precedes(rest, withTies, views, context)));
}

/** ROW_NUMBER is a rank in which no two rows tie. */
function tieBreakers(table: NamedTable, context: Context): readonly SortKey[] | undefined {
  const entry = context.catalog.tables.get(table.name);
  const origin = { range: table.alias ?? table.name, depth: 0, notNull: true };
  return entry?.primaryKey?.map((name) => ({
    kind: "sortKey",
    value: {
      kind: "column",
      name,
      origin,
      type: entry.columns?.find((column) => column.name.key === name.key)?.type,
    },
  }));
}

function asSubquery(
  call: Aggregate,
  body: Select,
  table: NamedTable,
  context: Context,
): Expression | undefined {
  const { partitionBy = [], orderBy = [] } = call.over ?? {};
  const isRank = call.name === "RANK" || call.name === "ROW_NUMBER";
  const extra = call.name === "ROW_NUMBER" ? tieBreakers(table, context) : [];
  if (!extra || !(isRank || SET_FUNCTIONS.includes(call.name))) return;
  const alias = context.freshName("peer");
  const views = { own: viewThrough(table, table.alias ?? table.name), peer: viewThrough(table, alias) };
  const keys = [
    ...orderBy,
    ...extra.filter(({ value }) => !orderBy.some((key) => sameTree(key.value, value))),
  ];
  const where = build.and(
    body.where && views.peer(body.where),
    ...partitionBy.map((value) => matches(views.peer(value), views.own(value), context)),
    precedes(keys, !isRank, views, context),
  );
  const value: Expression = isRank
    ? { kind: "binary", operator: "+", left: countAll(), right: build.integer(1), type: BIGINT }
    : views.peer({ ...call, over: undefined });
  return {
    kind: "subquery",
    query: build.query(
      select(
        [build.item(value)],
        [{ ...table, alias }],
        where.kind === "boolean" && where.value ? undefined : where,
      ),
    ),
    type: call.type,
  };
}

export const windowFunction = earlyRule("aggregate", (call, context) => {
  if (!call.over || writes(context.target.features, "window")) return;
  const holder = context.enclosing("select", "query");
  const body = holder?.kind === "query" ? holder.body : holder;
  if (body?.kind !== "select" || body.groupBy || body.having || call.over.frameUnit || call.over.base) return;
  const [table, ...others] = body.from;
  const isOverGroups = contains(body, (node) => node.kind === "aggregate" && !node.over);
  if (
    table?.kind !== "table" ||
    others.length > 0 ||
    isOverGroups ||
    hasEffect(call) ||
    (body.where && hasEffect(body.where))
  )
    return;
  return asSubquery(call, body, table, context);
});
