// Where parentheses go: where the dialect needs them, and where a reader would have to look its rules up.
import { type Expression, withoutImplicitCasts } from "../ast/index.js";
import type { Precedence } from "../dialects/facts/syntax.js";
import type { Doc } from "./docs.js";
import { hasOuterSign } from "./literal.js";
import { bracketed } from "./predicate.js";
import type { Printer } from "./printer.js";

/** `loose` is a value that needs parentheses beside any operator but a comparison. */
type Binding = keyof Precedence | "primary" | "loose" | "predicate";

export interface Infix {
  readonly operator: string;
  readonly left: Expression;
  readonly right: Expression;
}

const LEVELS: Readonly<Record<string, keyof Precedence>> = {
  "+": "additive",
  "-": "additive",
  "*": "multiplicative",
  "/": "multiplicative",
  "%": "multiplicative",
  "||": "concat",
  "|": "bitOr",
  "^": "bitXor",
  "&": "bitAnd",
  "<<": "shift",
  ">>": "shift",
};

export function isSymbol(name: string): boolean {
  return !/^\w/.test(name);
}

export function infixOf(node: Expression): Infix | undefined {
  if (node.kind === "binary") return node;
  if (node.kind !== "builtin" || !isSymbol(node.name)) return undefined;
  const [left, right] = node.arguments;
  return left && right && { operator: node.name, left, right };
}

function bindingOf(node: Expression, p: Printer): Binding {
  switch (node.kind) {
    case "cast":
      return node.implicit ? bindingOf(node.operand, p) : "primary";
    case "number":
      return node.text.startsWith("-") ? "sign" : "primary";
    case "interval":
      return hasOuterSign(node, p) ? "sign" : "primary";
    case "unary":
      return node.operator === "~" ? "loose" : "sign";
    case "binary":
      return LEVELS[node.operator] ?? "loose";
    case "builtin":
      if (!isSymbol(node.name)) return "primary";
      return (node.arguments.length > 1 && LEVELS[node.name]) || "loose";
    case "concat":
      return "concat";
    case "collate":
    case "atTimeZone":
      return "collate";
    case "qualifiedDifference":
      return "loose";
    case "logical":
    case "not":
    case "comparison":
    case "quantified":
    case "isDistinct":
    case "is":
    case "between":
    case "inList":
    case "inQuery":
    case "pattern":
    case "queryTest":
    case "match":
    case "overlaps":
      return "predicate";
    default:
      return "primary";
  }
}

function standsBare(inner: Binding, outer: keyof Precedence | undefined, p: Printer): boolean {
  if (inner === "primary") return true;
  if (!outer || inner === "loose" || inner === "predicate") return false;
  const { precedence } = p.dialect.syntax;
  const isFamiliar =
    inner === "sign" || inner === "collate" || (inner === "multiplicative" && outer === "additive");
  return isFamiliar && precedence[inner] > precedence[outer];
}

/** Whether `a inner b outer c` can do without parentheses, as one run. */
export function continuesChain(inner: string, outer: string): boolean {
  return inner in LEVELS && LEVELS[inner] === LEVELS[outer];
}

/** An operand of an infix operator. */
export function printOperand(node: Expression, operator: string, p: Printer): Doc {
  return standsBare(bindingOf(node, p), LEVELS[operator], p) ? p.print(node) : bracketed(node, p);
}

/** A side of a comparison, or an argument between keywords. */
export function printValue(node: Expression, p: Printer): Doc {
  return bindingOf(node, p) === "predicate" ? bracketed(node, p) : p.print(node);
}

export function printPrimary(node: Expression, p: Printer): Doc {
  return bindingOf(node, p) === "primary" ? p.print(node) : bracketed(node, p);
}

/** The operand of NOT. */
export function printNegated(node: Expression, p: Printer): Doc {
  return withoutImplicitCasts(node).kind === "queryTest" ? p.print(node) : printPrimary(node, p);
}
