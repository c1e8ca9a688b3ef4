// Builders for the nodes that rules make most. What they build has its type.
import type { Name, NameSpace, ObjectName } from "./base.js";
import type { Cast } from "./cast.js";
import { BIGINT, BOOLEAN, type DataType, decimal, INTEGER, NULL_TYPE } from "./data-type.js";
import type { ImpliedType } from "./declared-type.js";
import type { Case, Expression, When } from "./expression.js";
import { typeOf } from "./inspect.js";
import type { BooleanLiteral, NullLiteral, NumberLiteral, StringLiteral } from "./literal.js";
import type { Statement } from "./node.js";
import type { Comparison, ComparisonOperator, IsTest, Logical, Not, QueryTest } from "./predicate.js";
import type { Block, Declaration } from "./procedural.js";
import type { Query, QueryBody, SelectItem } from "./query.js";
import type { Column, Variable } from "./reference.js";

/** A name that needs no quotes. */
export function name(text: string): Name {
  return { kind: "name", text, key: text.toUpperCase() };
}

export function objectName(space: NameSpace, own: Name | string): ObjectName {
  return { kind: "objectName", space, name: typeof own === "string" ? name(own) : own };
}

export function impliedType(type: DataType): ImpliedType {
  return { kind: "impliedType", type };
}

export function integer(value: number | bigint): NumberLiteral {
  const size = value < 0 ? -BigInt(value) : BigInt(value);
  const type = size < 2n ** 31n ? INTEGER : size < 2n ** 63n ? BIGINT : decimal(String(size).length);
  return { kind: "number", text: String(value), type };
}

export function string(value: string): StringLiteral {
  const length = [...value].length;
  return { kind: "string", value, type: { family: "text", form: "fixed", length, characterSet: "UTF8" } };
}

export function boolean(value: boolean | null): BooleanLiteral {
  return { kind: "boolean", value, type: BOOLEAN };
}

export const NULL: NullLiteral = { kind: "null", type: NULL_TYPE };

export function column(own: Name, type: DataType, qualifier?: Name | ObjectName): Column {
  return { kind: "column", qualifier, name: own, type };
}

export function variable(own: Name, type: DataType): Variable {
  return { kind: "variable", name: own, type };
}

/** A CAST that says nothing of rounding or cutting: for a value that is known to need neither. */
export function cast(operand: Expression, type: DataType): Cast {
  return { kind: "cast", operand, to: impliedType(type), type };
}

export function compare(left: Expression, operator: ComparisonOperator, right: Expression): Comparison {
  return { kind: "comparison", operator, left, right, type: BOOLEAN };
}

export function isNull(operand: Expression): IsTest {
  return { kind: "is", operand, test: "NULL", type: BOOLEAN };
}

export function isNotNull(operand: Expression): IsTest {
  return { ...isNull(operand), negated: true };
}

export function not(operand: Expression): Not {
  return { kind: "not", operand, type: BOOLEAN };
}

function chain(operator: Logical["operator"], conditions: readonly (Expression | undefined)[]): Expression {
  const operands = conditions.flatMap((each) =>
    each?.kind === "logical" && each.operator === operator ? each.operands : (each ?? []),
  );
  if (operands.length > 1) return { kind: "logical", operator, operands, type: BOOLEAN };
  return operands[0] ?? boolean(operator === "AND");
}

export function and(...conditions: (Expression | undefined)[]): Expression {
  return chain("AND", conditions);
}

export function or(...conditions: (Expression | undefined)[]): Expression {
  return chain("OR", conditions);
}

export function when(test: Expression, result: Expression): When {
  return { kind: "when", test, result };
}

export function searchedCase(branches: readonly When[], otherwise?: Expression, type?: DataType): Case {
  const results = [...branches.map((branch) => branch.result), otherwise ?? NULL];
  type ??= results.map(typeOf).find((each) => each.family !== "null") ?? NULL_TYPE;
  return { kind: "case", branches, otherwise, type };
}

export function item(value: Expression, alias?: Name): SelectItem {
  return { kind: "selectItem", value, alias };
}

export function query(body: QueryBody): Query {
  return body.kind === "query" ? body : { kind: "query", body, output: body.output };
}

export function exists(body: QueryBody): QueryTest {
  return { kind: "queryTest", test: "EXISTS", query: query(body), type: BOOLEAN };
}

export function block(body: readonly Statement[], declarations: readonly Declaration[] = []): Block {
  return { kind: "block", declarations, body };
}
