import { type Concat, contains, type Expression, type StringOperation } from "../ast/index.js";
import { chain } from "./arithmetic.js";
import { cat, clauses, commas, type Doc, parens, type Part, sql, words } from "./docs.js";
import { printOperand, printPrimary, printValue } from "./precedence.js";
import type { Printer, Printers } from "./printer.js";

/** A function whose arguments have keywords between them. */
export function keywordCall(name: string, ...parts: Part[]): Doc {
  return cat(name, parens(clauses(...parts)));
}

export function argument(keyword: string, value: Expression | undefined, p: Printer): Part {
  return value && cat(`${keyword} `, printValue(value, p));
}

/** A chain that a rule put into another joins it. */
function pieces({ operands }: Concat): Expression[] {
  return operands.flatMap((each) => (each.kind === "concat" && each.at === undefined ? pieces(each) : each));
}

export const stringPrinters: Printers<StringOperation> = {
  concat(node, p) {
    return chain(pieces(node).map((each, index) => cat(index > 0 ? "|| " : "", printOperand(each, "||", p))));
  },
  substring({ operand, start, length }, p) {
    return keywordCall(
      "SUBSTRING",
      printValue(operand, p),
      argument("FROM", start, p),
      argument("FOR", length, p),
    );
  },
  substringSimilar({ operand, pattern, escape }, p) {
    const rest = [argument("SIMILAR", pattern, p), argument("ESCAPE", escape, p)];
    return keywordCall("SUBSTRING", printValue(operand, p), ...rest);
  },
  overlay({ operand, replacement, start, length }, p) {
    const rest = [
      argument("PLACING", replacement, p),
      argument("FROM", start, p),
      argument("FOR", length, p),
    ];
    return keywordCall("OVERLAY", printValue(operand, p), ...rest);
  },
  trim({ side, characters, operand }, p) {
    const what = words(side, characters && printValue(characters, p));
    return keywordCall("TRIM", words(what, what && "FROM", printValue(operand, p)));
  },
  position({ sought, operand, start }, p) {
    // IN would be taken for a predicate on the collation's or the time zone's operand.
    const hasSuffix = contains(sought, ({ kind }) => kind === "collate" || kind === "atTimeZone");
    const first = hasSuffix ? printPrimary(sought, p) : printValue(sought, p);
    if (!start) return keywordCall("POSITION", first, argument("IN", operand, p));
    return cat("POSITION", parens(commas([first, printValue(operand, p), printValue(start, p)])));
  },
  collate: (node, p) => sql`${printPrimary(node.operand, p)} COLLATE ${p.print(node.collation)}`,
};
