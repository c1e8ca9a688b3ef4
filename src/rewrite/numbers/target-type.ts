// A finished expression keeps the source's type. These tell what the target makes of it.
import {
  type DataType,
  decimal,
  type Expression,
  isNumber,
  type NumberType,
  SMALLINT,
  typeOf,
  withoutImplicitCasts,
} from "../../ast/index.js";
import { isArithmetic } from "../../analyze/numbers/operators.js";
import { type Dialect, promised } from "../../dialects/index.js";
import { type Context, isRepeatable } from "../engine/index.js";

const storedTypes = new WeakMap<Dialect, WeakMap<NumberType, NumberType>>();

/** The type that the target declares for values of a type. */
export function storedAs(type: NumberType, target: Dialect): NumberType {
  const known = storedTypes.get(target) ?? new WeakMap<NumberType, NumberType>();
  let stored = known.get(type);
  if (!stored) {
    const read = target.numbers.readType(target.numbers.writeType(type));
    stored = "invalid" in read ? type : read;
    storedTypes.set(target, known.set(type, stored));
  }
  return stored;
}

export function isTableColumn(expression: Expression, { catalog }: Context): boolean {
  return expression.kind === "column" && catalog.tables.get(expression.origin?.table ?? "")?.is === "table";
}

/** Whether the target knows the expression's type from a declaration. */
function isDeclared(expression: Expression, context: Context): boolean {
  switch (expression.kind) {
    case "column":
      return isTableColumn(expression, context);
    case "aggregate":
      return expression.name === "COUNT" || expression.name === "SUM";
    default:
      return ["variable", "transition", "parameter", "functionCall", "nextValue", "domainValue"].includes(
        expression.kind,
      );
  }
}

/** The operands from which the expression has its type. */
function passedOn(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case "case":
      return expression.branches.map((branch) => branch.result).concat(expression.otherwise ?? []);
    case "coalesce":
      return expression.operands;
    case "nullIf":
      return [expression.left];
    case "aggregate":
      return expression.name === "MIN" || expression.name === "MAX" ? expression.arguments : [];
    case "builtin":
      return /^(abs|remainder|bit[A-Z].*)$/.test(expression.meaning) ? expression.arguments : [];
    default:
      return [];
  }
}

function derive(expression: Expression, context: Context): DataType {
  const { target } = context;
  const stored = (type: DataType): DataType => (isNumber(type) ? storedAs(type, target) : type);
  switch (expression.kind) {
    case "number":
      return target.numbers.literalType(expression.text);
    case "unary":
      return typeOnTarget(expression.operand, context);
    case "cast":
      return expression.implicit ? typeOnTarget(expression.operand, context) : stored(typeOf(expression.to));
    case "binary": {
      const [left, right] = [typeOnTarget(expression.left, context), typeOnTarget(expression.right, context)];
      if (isNumber(left) && isNumber(right) && isArithmetic(expression.operator))
        return target.numbers.resultType(expression.operator, left, right);
      return stored(typeOf(expression));
    }
    default: {
      const type = stored(typeOf(expression));
      const passed = target.numbers.narrowIntegers
        ? passedOn(expression)
            .map((each) => typeOnTarget(each, context))
            .filter(isNumber)
        : [];
      if (passed.length > 0 && type.family === "exact") return passed.reduce(target.numbers.unionType);
      if (type.family !== "exact" || !type.integer || !target.numbers.exactMathematics) return type;
      if (expression.kind === "extract") return decimal(type.precision);
      // The source may have widened what the target has left as it was.
      return type.bits === 64 && !isDeclared(expression, context) ? SMALLINT : type;
    }
  }
}

const cache = new WeakMap<Expression, DataType>();

/** The narrowest type that the target may give a finished expression. */
export function typeOnTarget(expression: Expression, context: Context): DataType {
  const type = cache.get(expression) ?? derive(expression, context);
  cache.set(expression, type);
  return type;
}

export function isIntegerOnTarget(expression: Expression, context: Context): boolean {
  const type = typeOnTarget(expression, context);
  return type.family === "exact" && !!type.integer;
}

function widens(from: NumberType, to: NumberType): boolean {
  if (to.family === "float") return from.family !== "float" || from.bits <= to.bits;
  if (from.family === "float") return false;
  if (to.family !== "exact" || !to.integer) return true;
  return from.family === "exact" && !!from.integer && from.precision <= to.precision;
}

/** Whether the engine chooses the expression's precision. */
function isCalculated(expression: Expression): boolean {
  const node = withoutImplicitCasts(expression);
  if (node.kind === "unary") return isCalculated(node.operand);
  return !isRepeatable(node) && !["cast", "functionCall", "parameter"].includes(node.kind);
}

/** Whether the target passes a finished expression to a parameter of the type without a CAST. */
export function isAccepted(argument: Expression, type: NumberType, context: Context): boolean {
  const { target } = context;
  if (promised(target.numbers, "widensArguments") === false) return true;
  const node = withoutImplicitCasts(argument);
  const isSure = node.kind === "number" || node.kind === "binary" || node.kind === "unary";
  if (
    type.family === "exact" &&
    type.integer &&
    !promised(target.numbers, "resultType") &&
    isCalculated(node)
  )
    return false;
  const held = isSure ? typeOnTarget(node, context) : typeOf(node);
  return !isNumber(held) || widens(storedAs(held, target), storedAs(type, target));
}
