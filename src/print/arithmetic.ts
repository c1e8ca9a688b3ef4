import { type Arithmetic, type Expression, withoutImplicitCasts } from "../ast/index.js";
import { cat, type Doc, fill, indent, line, short } from "./docs.js";
import { continuesChain, infixOf, type Infix, printOperand, printPrimary } from "./precedence.js";
import type { Printer, Printers } from "./printer.js";

/** Operands that bring their operators, as many on a line as fit. */
export function chain(parts: readonly Doc[]): Doc {
  return (
    short(" ", parts) ?? indent(fill(parts.flatMap((part, index) => (index > 0 ? [line, part] : [part]))))
  );
}

/** A run such as `a + b - c` is a tree as deep as it is long, so a loop walks it. */
export function printInfix(root: Infix, p: Printer): Doc {
  const parts: Doc[] = [];
  for (let infix = root; ;) {
    const { operator, left, right } = infix;
    parts.push(cat(`${operator} `, printOperand(right, operator, p)));
    const inner = infixOf(withoutImplicitCasts(left));
    if (!inner || !continuesChain(inner.operator, operator)) {
      parts.push(printOperand(left, operator, p));
      return chain(parts.reverse());
    }
    infix = inner;
  }
}

/** A signed operand gets parentheses too, since two minus signs in a row would start a comment. */
export function printPrefix(operator: string, operand: Expression, p: Printer): Doc {
  return cat(operator, printPrimary(operand, p));
}

export const arithmeticPrinters: Printers<Arithmetic> = {
  unary: (node, p) => printPrefix(node.operator, node.operand, p),
  binary: printInfix,
};
