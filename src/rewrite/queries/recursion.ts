import { distinctNames, mapColumnsInPlace } from "../../analyze/queries/columns.js";
import { refersTo } from "../../analyze/queries/common-tables.js";
import {
  build,
  type Column,
  type CommonTable,
  type DataType,
  type Expression,
  type QueryBody,
  isUntyped,
  sameType,
  typeOf,
  withoutImplicitCasts,
} from "../../ast/index.js";
import { type Context, earlyRule, rule } from "../engine/index.js";
import { nearestCollation } from "../strings/collations.js";

function castTo(value: Expression, type: DataType): Expression {
  if (value.kind === "cast" && value.implicit) return { ...value, implicit: undefined };
  return value.kind === "cast" ? value : build.cast(value, type);
}

function hasDomain({ origin, name }: Column, { catalog }: Context): boolean {
  return !!catalog.tables.get(origin?.table ?? "")?.columns?.find((column) => column.name.key === name.key)
    ?.domain;
}

/** Where the first operand decides the types, every operand is cast to those of the whole union. */
function withOneTypeAColumn(table: CommonTable, context: Context): CommonTable {
  const { body } = table.query;
  if (body.kind !== "setOperation" || !body.output) return table;
  const { output } = body;
  const typed = (operand: QueryBody): QueryBody =>
    mapColumnsInPlace(operand, (value, index) => {
      const [type, written] = [output[index]?.type, withoutImplicitCasts(value)];
      if (!type || isUntyped(type)) return value;
      // A computed string or decimal may have no declared length on the target, and a literal another type.
      const isSized = type.family === "text" || (type.family === "exact" && !(type.integer && type.bits));
      const isSure =
        sameType(typeOf(written), type) &&
        (written.kind === "column" ? !hasDomain(written, context) : !isSized);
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

function isUnderRecursive({ ancestors }: Context): boolean {
  const holder = ancestors.at(-1);
  return holder?.kind === "query" && !!holder.recursive;
}

const recursiveTable = earlyRule("commonTable", (table, context) => {
  if (!isUnderRecursive(context)) return;
  const isRecursive = refersTo(table.query, table);
  if (isRecursive) checkLimits(table, context);
  if (!context.target.queries.anchorDecidesTypes) return;
  const { output } = table.query;
  return {
    ...(isRecursive ? withOneTypeAColumn(table, context) : table),
    columns: table.columns ?? (output && distinctNames(output)),
  };
});

/** The first operand decides the collations too, and a literal's would be the locale's. */
const anchorCollation = rule("commonTable", (table, context) => {
  const { target } = context;
  const { body } = table.query;
  if (
    !target.strings.ordersByLocale ||
    body.kind !== "setOperation" ||
    !isUnderRecursive(context) ||
    !refersTo(body, table)
  )
    return;
  const collated = (operand: Expression): Expression => {
    const type = typeOf(operand);
    const collation = type.family === "text" ? nearestCollation(type.collation, target, context) : undefined;
    return collation ? context.finish({ kind: "collate", operand, collation, type }) : operand;
  };
  const operands = body.operands.map((operand, index) =>
    index === 0 ? mapColumnsInPlace(operand, collated) : operand,
  );
  return context.finish({ ...table, query: { ...table.query, body: { ...body, operands } } });
});

export const recursionRules = [recursiveTable, anchorCollation];
