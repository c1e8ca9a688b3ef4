import { BIGINT, build, type Expression, type Match, type Query, type Select } from "../../ast/index.js";
import { writes } from "../../dialects/facts/features.js";
import { type Context, earlyRule, hasEffect } from "../engine/index.js";
import {
  countAll,
  derivedApart,
  plainSelect,
  reportRepeatedEffect,
  reportUnknownColumns,
  select,
  selectAll,
  selectOne,
} from "./shapes.js";

function isExactlyOne({ from, where }: Pick<Select, "from" | "where">): Expression {
  const query = build.query(select([build.item(countAll())], from, where));
  return build.compare({ kind: "subquery", query, type: BIGINT }, "=", build.integer(1));
}

function hasNoDuplicates(query: Query, context: Context): Expression | undefined {
  const inner =
    derivedApart(query, "candidate", context) ?? reportUnknownColumns("the predicate UNIQUE", context);
  if (!inner) return;
  const complete = selectOne([inner.table], build.and(...inner.columns.map(build.isNotNull)));
  return build.not(
    build.exists({
      ...complete,
      groupBy: inner.columns,
      having: build.compare(countAll(), ">", build.integer(1)),
    }),
  );
}

const queryTest = earlyRule("queryTest", ({ test, query }, context) => {
  if (
    test === "EXISTS" ||
    writes(context.target.features, test === "UNIQUE" ? "uniquePredicate" : "singular")
  )
    return;
  if (test === "UNIQUE") return hasNoDuplicates(query, context);
  const plain = plainSelect(query);
  return isExactlyOne(
    plain && !plain.items.some(hasEffect) ? plain : selectAll(query, context.freshName("counted")),
  );
});

function matchTest(
  { operand, mode = "SIMPLE", unique, query }: Match,
  context: Context,
): Expression | undefined {
  if (hasEffect(operand)) return reportRepeatedEffect("the predicate MATCH", context);
  const inner =
    derivedApart(query, "candidate", context) ?? reportUnknownColumns("the predicate MATCH", context);
  if (!inner) return;
  const fields = operand.kind === "row" ? operand.items : [operand];
  const agrees = inner.columns.flatMap((column, index) => {
    const field = fields[index];
    return field
      ? build.or(mode === "PARTIAL" ? build.isNull(field) : undefined, build.compare(column, "=", field))
      : [];
  });
  const rows = selectOne([inner.table], build.and(...agrees));
  const nulls = fields.map(build.isNull);
  return build.or(
    mode === "SIMPLE" ? build.or(...nulls) : build.and(...nulls),
    unique ? isExactlyOne(rows) : build.exists(rows),
  );
}

const match = earlyRule("match", (node, context) =>
  writes(context.target.features, "matchPredicate") ? undefined : matchTest(node, context),
);

const betweenSymmetric = earlyRule("between", (node, context) => {
  if (!node.symmetric || writes(context.target.features, "betweenSymmetric")) return;
  if (hasEffect(node)) return reportRepeatedEffect("BETWEEN SYMMETRIC", context);
  const upward = { ...node, symmetric: undefined, negated: undefined };
  const either = build.or(upward, { ...upward, low: node.high, high: node.low });
  return node.negated ? build.not(either) : either;
});

export const predicateRules = [queryTest, match, betweenSymmetric];
