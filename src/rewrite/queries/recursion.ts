import { distinctNames, mapColumnsInPlace } from "../../analyze/queries/columns.js";
import { refersTo } from "../../analyze/queries/query.js";
import {
  build,
  type CommonTable,
  type DataType,
  type Expression,
  type QueryBody,
  isUntyped,
  sameType,
  typeOf,
  withoutImplicitCasts,
} from "../../ast/index.js";
import { type Context, earlyRule } from "../engine/index.js";

function castTo(value: Expression, type: DataType): Expression {
  if (value.kind === "cast" && value.implicit) return { ...value, implicit: undefined };
  return value.kind === "cast" ? value : build.cast(value, type);
}

/** Where the first operand decides the types, every operand is cast to those of the whole union. */
function withOneTypeAColumn(table: CommonTable): CommonTable {
  const { body } = table.query;
  if (body.kind !== "setOperation" || !body.output) return table;
  const { output } = body;
  const typed = (operand: QueryBody): QueryBody =>
    mapColumnsInPlace(operand, (value, index) => {
      const [type, written] = [output[index]?.type, withoutImplicitCasts(value)];
      if (!type || isUntyped(type)) return value;
      // A computed string or decimal may have no declared length on the target, and a literal another type.
      const isSized = type.family === "text" || (type.family === "exact" && !(type.integer && type.bits));
      const isSure = sameType(typeOf(written), type) && (written.kind === "column" || !isSized);
      return isSure ? value : castTo(value, type);
    });
  return { ...table, query: { ...table.query, body: { ...body, operands: body.operands.map(typed) } } };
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
  return { ...withOneTypeAColumn(table), columns: table.columns ?? (output && distinctNames(output)) };
});
