// The statistical set functions, from sums, for a target that lacks them.
import { type Aggregate, BIGINT, DOUBLE, type Expression } from "../../ast/index.js";
import { type Context, hasEffect } from "../engine/index.js";
import { plainCast } from "./nodes.js";

export function statistic(node: Aggregate, context: Context): Expression | undefined {
  const [first, second] = node.arguments.map((operand) => plainCast(operand, DOUBLE, context));
  if (!first || node.distinct || hasEffect(node)) return;
  const { sql } = context;
  // A row counts only if neither of a pair is NULL.
  const [y, x] = second ? [sql`${first} + 0 * ${second}`, sql`${second} + 0 * ${first}`] : [first, first];
  const over = (name: string, operand: Expression): Expression =>
    context.rewrite({ ...node, name, arguments: [operand], type: name === "COUNT" ? BIGINT : DOUBLE });
  const count = over("COUNT", y);
  const rows = (least: number): Expression => sql`CASE WHEN ${count} > ${least} THEN ${count} - ${least} END`;
  const spread = (a: Expression, b: Expression): Expression =>
    sql`${over("SUM", sql`${a} * ${b}`)} - ${over("SUM", a)} * ${over("SUM", b)} / ${count}`;
  const slope = (): Expression => sql`${spread(x, y)} / NULLIF(${spread(x, x)}, 0)`;
  switch (node.name) {
    case "VAR_POP":
    case "COVAR_POP":
      return sql`${spread(x, y)} / ${count}`;
    case "VAR_SAMP":
    case "COVAR_SAMP":
      return sql`${spread(x, y)} / ${rows(1)}`;
    case "STDDEV_POP":
      return sql`SQRT(ABS(${spread(x, x)} / ${count}))`;
    case "STDDEV_SAMP":
      return sql`SQRT(ABS(${spread(x, x)} / ${rows(1)}))`;
    case "CORR":
      return sql`${spread(x, y)} / NULLIF(SQRT(ABS(${spread(x, x)} * ${spread(y, y)})), 0)`;
    case "REGR_COUNT":
      return count;
    case "REGR_AVGX":
      return over("AVG", x);
    case "REGR_AVGY":
      return over("AVG", y);
    case "REGR_SXX":
      return spread(x, x);
    case "REGR_SYY":
      return spread(y, y);
    case "REGR_SXY":
      return spread(x, y);
    case "REGR_SLOPE":
      return slope();
    case "REGR_INTERCEPT":
      return sql`${over("AVG", y)} - ${slope()} * ${over("AVG", x)}`;
    case "REGR_R2":
      return sql`CASE WHEN ${spread(x, x)} = 0 THEN NULL WHEN ${spread(y, y)} = 0 THEN 1
        ELSE ${slope()} * ${spread(x, y)} / ${spread(y, y)} END`;
    default:
      return;
  }
}
