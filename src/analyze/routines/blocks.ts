import {
  type Block,
  type DataType,
  type Declaration,
  type DeclareVariable,
  type RoutineParameter,
  typeOf,
  type Variable,
} from "../../ast/index.js";
import { analyzeType } from "../declared-type.js";
import { analyzeExpression } from "../expression.js";
import type { Scope } from "../scope.js";
import { collatedType } from "../strings/index.js";
import { type BodyScope, claimName, declare, variableFinder, withCursor, withNames } from "./frame.js";
import { analyzeLine, analyzeLines, analyzeRowSource, columnsOf, stored } from "./lines.js";

/** Analyses the type and the default of a variable or a parameter. */
export function analyzeHolder<T extends DeclareVariable | RoutineParameter>(holder: T, scope: Scope): T {
  const declared = analyzeType(holder.declared, scope);
  const value = holder.default && stored(analyzeExpression(holder.default, scope), typeOf(declared), scope);
  return { ...holder, declared, default: value };
}

/** The type of an analysed variable's or parameter's value, with its COLLATE. */
export function heldType(
  { declared, collation }: DeclareVariable | RoutineParameter,
  scope: Scope,
): DataType {
  return collatedType(typeOf(declared), collation, scope);
}

export function analyzeBlock(block: Block, outer: BodyScope): Block {
  const variables = new Map<string, Variable>();
  let scope =
    block.declarations.length > 0 ? withNames(outer, variableFinder(variables, block.label)) : outer;

  const analyzeDeclaration = (declaration: Declaration): Declaration => {
    switch (declaration.kind) {
      case "declareVariable": {
        const analysed = analyzeHolder(declaration, scope);
        return {
          ...analysed,
          name: declare(analysed.name, heldType(analysed, scope), variables, scope.frame),
        };
      }
      case "declareCursor": {
        const source = analyzeRowSource(declaration.source, scope);
        const name = claimName(declaration.name, scope.frame.declared);
        scope = withCursor(scope, declaration.name, { name, columns: columnsOf(source, scope) });
        return { ...declaration, name, source };
      }
      case "declareHandler":
        return { ...declaration, body: analyzeLine(declaration.body, scope) };
      case "routine":
        return scope.subroutine?.(declaration, scope) ?? declaration;
      case "declareCondition":
        return declaration;
    }
  };

  const declarations = block.declarations.map(analyzeDeclaration);
  const handlers = block.handlers?.map((handler) => ({
    ...handler,
    body: analyzeLines(handler.body, scope),
  }));
  return { ...block, declarations, body: analyzeLines(block.body, scope), handlers };
}
