// Builders for the lines of routines.
import { stored } from "../../analyze/routines/lines.js";
import {
  type Assign,
  BIGINT,
  type Block,
  build,
  type Condition,
  type DataType,
  type DeclareVariable,
  type Expression,
  type If,
  type Jump,
  type Name,
  type Node,
  type Signal,
  type Statement,
  transform,
  typeOf,
  type Variable,
} from "../../ast/index.js";
import type { Context } from "../engine/index.js";

export const STATE_TYPE: DataType = { family: "text", form: "fixed", length: 5, characterSet: "UTF8" };
export const ROW_COUNT: Expression = { kind: "context", word: "ROW_COUNT", type: BIGINT };

export function set(target: Expression, value: Expression): Assign {
  return { kind: "assign", target, value };
}

/** An assignment that converts the value as the source would. */
export function store(target: Expression, value: Expression, { scope }: Context): Assign {
  return set(target, stored(value, typeOf(target), scope));
}

/** Assigns each value to the target at its place. */
export function storeAll(
  targets: readonly Expression[],
  values: readonly Expression[],
  context: Context,
): Assign[] {
  return targets.map((target, index) => store(target, values[index] ?? build.NULL, context));
}

export function ifThen(test: Expression, body: readonly Statement[], otherwise?: readonly Statement[]): If {
  return { kind: "if", branches: [{ kind: "branch", test, body }], otherwise };
}

export function leave(label?: Name): Jump {
  return { kind: "jump", action: "LEAVE", label };
}

export function state(code: string): Condition {
  return { kind: "condition", is: "SQLSTATE", code };
}

export function signal(code: string, message?: Expression | string): Signal {
  const value = typeof message === "string" ? build.string(message) : message;
  const items = value ? [{ kind: "diagnosticItem", item: "MESSAGE_TEXT", value } as const] : [];
  return { kind: "signal", condition: state(code), items };
}

export function declaration(variable: Variable, initial?: Expression): DeclareVariable {
  const declared = build.impliedType(typeOf(variable));
  return { kind: "declareVariable", name: variable.name, declared, default: initial };
}

export function variableOf(holder: {
  readonly name?: Name;
  readonly declared: { readonly type?: DataType };
}): Variable {
  return build.variable(holder.name ?? build.name("unnamed"), typeOf(holder.declared));
}

/** Lines with variables of their own. The declarations move to the routine's start in the end. */
export function using(variables: readonly Variable[], body: readonly Statement[]): Block {
  return build.block(
    body,
    variables.map((variable) => declaration(variable)),
  );
}

export function asBlock(statement: Statement): Block {
  return statement.kind === "block" ? statement : build.block([statement]);
}

export function asOne(lines: readonly Statement[]): Statement {
  return lines.length === 1 && lines[0] ? lines[0] : build.block(lines);
}

/** The node with each expression replaced for which `replace` gives another. */
export function substitute<T extends Node>(root: T, replace: (node: Node) => Node | undefined): T {
  return transform(root, (node) => replace(node) ?? node);
}

/** A comment that has no line of its own any more. */
export function remark(comments: readonly string[]): Block {
  return { ...build.block([]), comments: { closing: comments } };
}
