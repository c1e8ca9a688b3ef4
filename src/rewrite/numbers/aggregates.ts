import {
  type Aggregate,
  BIGINT,
  decimal,
  DOUBLE,
  type ExactType,
  type Expression,
  isNumber,
  sameType,
  typeOf,
} from "../../ast/index.js";
import { writes } from "../../dialects/facts/features.js";
import { promised } from "../../dialects/index.js";
import { type Context, hasEffect, rule } from "../engine/index.js";
import { cutQuotient, operandOf } from "./cut-quotient.js";
import { neededScale, roomBeside, warnOfFewerDecimals } from "./division.js";
import { plainCast, scaleOf } from "./nodes.js";
import { fitsType, rangeOf } from "./range.js";
import { warnOfOverflow } from "./rounding.js";
import { statistic } from "./statistics.js";
import { typeOnTarget } from "./target-type.js";

/** The digits that a sum keeps free for its rows where the decimals of an average compete for them. */
const ROW_DIGITS = 3;

function sum(node: Aggregate, operand: Expression, context: Context): Expression | undefined {
  const [type, given, { numbers }] = [typeOf(node), typeOnTarget(operand, context), context.target];
  if (!isNumber(given) || !isNumber(type)) return;
  const held = numbers.aggregateType("SUM", given);
  if (sameType(held, type)) return;
  if (held.family === "float") return { ...node, arguments: [plainCast(operand, DOUBLE, context)] };
  if (type.family !== "exact" || held.family !== "exact") return;
  if (numbers.narrowIntegers) {
    const declared = typeOf(operand);
    const mayBeDecimal = declared.family === "exact" && declared.bits === 64;
    return type.integer && type.bits && mayBeDecimal ? plainCast(node, type, context) : undefined;
  }
  const range = rangeOf(operand, context);
  const isTight =
    range &&
    held.bits &&
    !type.bits &&
    fitsType(range, held) &&
    roomBeside(range, context) - held.scale < ROW_DIGITS;
  if (isTight && promised(numbers, "resultType")) warnOfOverflow("this sum", numbers.mostDigits, context);
}

/** For a target whose average has the decimals of its operand. */
function withMoreDecimals(
  node: Aggregate,
  operand: Expression,
  type: ExactType,
  context: Context,
): Expression | undefined {
  const [given, wanted] = [scaleOf(operand), neededScale(type, context)];
  if (wanted <= given) return;
  const scale = Math.max(
    given,
    Math.min(wanted, roomBeside(operandOf(operand, context).range, context) - ROW_DIGITS),
  );
  warnOfFewerDecimals(scale, wanted, context);
  if (scale === wanted)
    warnOfOverflow("the sum behind this average", context.target.numbers.mostDigits, context);
  return {
    ...node,
    arguments: [plainCast(operand, decimal(context.target.numbers.mostDigits, scale), context)],
  };
}

function average(node: Aggregate, operand: Expression, context: Context): Expression | undefined {
  const [type, given, { source, target }] = [typeOf(node), typeOf(operand), context];
  const how = promised(target.numbers, "quotientScale");
  if (type.family === "float" && given.family === "exact")
    return { ...node, arguments: [plainCast(operand, DOUBLE, context)] };
  if (how === source.numbers.quotientScale) return;
  if (given.family === "unknown")
    context.report(
      "unknown-type",
      `the decimals of this average on ${target.title} depend on a type that is not known`,
    );
  if (type.family !== "exact" || given.family !== "exact") return;
  if (how === "sum") return withMoreDecimals(node, operand, type, context);
  if (hasEffect(node)) {
    context.report("number-digits", `${target.title} may keep other decimals of this average`);
    return;
  }
  const total: Aggregate = { ...node, name: "SUM", type: source.numbers.aggregateType("SUM", given) };
  const count: Aggregate = { ...node, name: "COUNT", type: BIGINT };
  const [left, right] = [context.rewrite(total), context.rewrite(count)];
  if (how && type.integer && type.bits) return context.native(type)`${left} / ${right}`;
  return cutQuotient(operandOf(left, context), operandOf(right, context), type, context);
}

const STATISTIC = /^(STDDEV_|VAR_|COVAR_|CORR$|REGR_)/;

export const numberAggregate = rule("aggregate", (node, context) => {
  const [operand] = node.arguments;
  if (!operand) return;
  if (node.name === "SUM") return sum(node, operand, context);
  if (node.name === "AVG") return average(node, operand, context);
  if (!STATISTIC.test(node.name)) return;
  const isSums = node.arguments.length === 2 && context.target.numbers.pairsAsSums;
  if (isSums || !writes(context.target.features, `aggregate ${node.name}`)) return statistic(node, context);
  const isExact =
    context.target.numbers.exactMathematics &&
    node.arguments.length === 1 &&
    typeOf(operand).family !== "float";
  return isExact ? { ...node, arguments: [plainCast(operand, DOUBLE, context)] } : undefined;
});
