import {
  type Aggregate,
  BIGINT,
  BOOLEAN,
  type DataType,
  DOUBLE,
  type Expression,
  INTEGER,
  isNumber,
  isString,
  isUntyped,
  typeOf,
  UNKNOWN,
  varchar,
} from "../../ast/index.js";
import { convert } from "../conversion.js";
import { temporalAggregateType } from "../datetimes/index.js";
import { numberAggregateType } from "../numbers/index.js";
import type { Scope } from "../scope.js";
import { textTypeFor } from "../strings/index.js";

function resultType(node: Aggregate, scope: Scope): DataType {
  const { name } = node;
  const operand = node.arguments[0] ? typeOf(node.arguments[0]) : UNKNOWN;
  switch (name) {
    case "COUNT":
    case "ROW_NUMBER":
    case "RANK":
    case "DENSE_RANK":
    case "NTILE":
    case "REGR_COUNT":
      return BIGINT;
    case "GROUPING":
      return INTEGER;
    case "EVERY":
    case "ANY":
    case "SOME":
      return BOOLEAN;
    case "SUM":
    case "AVG":
      return isNumber(operand)
        ? numberAggregateType(name, operand, scope)
        : temporalAggregateType(node, scope);
    case "MIN":
    case "MAX":
    case "FIRST_VALUE":
    case "LAST_VALUE":
    case "NTH_VALUE":
    case "LAG":
    case "LEAD":
      return operand;
    case "ARRAY_AGG":
      return { family: "array", element: operand, dimensions: [] };
    case "LIST":
    case "LISTAGG":
      return { ...(isString(operand) ? operand : varchar(0)), form: "large", length: Infinity };
    default:
      return /^(STDDEV_|VAR_|COVAR_|REGR_|CORR$|PERCENT_RANK$|CUME_DIST$)/.test(name) ? DOUBLE : UNKNOWN;
  }
}

function convertedArguments({ name, arguments: operands }: Aggregate, scope: Scope): readonly Expression[] {
  if (name === "LIST" || name === "LISTAGG") {
    return operands.map((operand) => {
      const type = typeOf(operand);
      return isString(type) || isUntyped(type)
        ? operand
        : convert(operand, textTypeFor(type, scope), "operand", scope);
    });
  }
  const [value, offset, otherwise] = operands;
  if ((name !== "LAG" && name !== "LEAD") || !value || !offset || !otherwise || isUntyped(typeOf(value)))
    return operands;
  return [value, offset, convert(otherwise, typeOf(value), "assignment", scope)];
}

export function typeAggregate(node: Aggregate, scope: Scope): Expression {
  const converted = { ...node, arguments: convertedArguments(node, scope) };
  return { ...converted, type: resultType(converted, scope) };
}
