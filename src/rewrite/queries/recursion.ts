import { distinctNames, mapColumnsInPlace } from "../../analyze/queries/columns.js";
import { refersTo } from "../../analyze/queries/query.js";
import {
  build,
  type CommonTable,
  isUntyped,
  sameType,
  typeOf,
  withoutImplicitCasts,
} from "../../ast/index.js";
import { type Context, earlyRule } from "../engine/index.js";

/** Where the first operand decides the types, it is cast to those of the whole union. */
function withTypedAnchor(table: CommonTable): CommonTable {
  const { body } = table.query;
  if (body.kind !== "setOperation" || !body.output) return table;
  const { output } = body;
  const operands = body.operands.map((operand) =>
    refersTo(operand, table)
      ? operand
      : mapColumnsInPlace(operand, (value, index) => {
          const type = output[index]?.type;
          if (!type || isUntyped(type) || sameType(typeOf(withoutImplicitCasts(value)), type)) return value;
          return value.kind === "cast" ? { ...value, implicit: undefined } : build.cast(value, type);
        }),
  );
  return { ...table, query: { ...table.query, body: { ...body, operands } } };
}

function checkLimits({ query: { body } }: CommonTable, { source, target, report }: Context): void {
  const { levels, distinct } = target.queries.recursion;
  if (!distinct && body.kind === "setOperation" && !body.all)
    report("no-equivalent", `a recursive query in ${target.title} needs UNION ALL`);
  if (levels < source.queries.recursion.levels)
    report("recursion-limit", `${target.title} fails on a recursion deeper than ${levels} levels`);
}

export const recursiveTable = earlyRule("commonTable", (table, context) => {
  const holder = context.ancestors.at(-1);
  if (holder?.kind !== "query" || !holder.recursive || !refersTo(table.query, table)) return;
  checkLimits(table, context);
  if (!context.target.queries.anchorDecidesTypes) return;
  const { output } = table.query;
  return { ...withTypedAnchor(table), columns: table.columns ?? (output && distinctNames(output)) };
});
