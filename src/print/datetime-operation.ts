import type { DatetimeOperation } from "../ast/index.js";
import { printInfix } from "./arithmetic.js";
import { printQualifier } from "./declared-type.js";
import { cat, commas, parens, sql, words } from "./docs.js";
import { printPrimary } from "./precedence.js";
import type { Printers } from "./printer.js";
import { argument, keywordCall } from "./string-operation.js";

export const datetimePrinters: Printers<DatetimeOperation> = {
  extract({ field, operand }, p) {
    return keywordCall(
      "EXTRACT",
      words(field === "WEEKDAY" ? p.style.weekdayField : field, argument("FROM", operand, p)),
    );
  },
  dateAdd: (node, p) =>
    cat("DATEADD", parens(commas([node.unit, p.print(node.amount), p.print(node.operand)]))),
  dateDiff: (node, p) => cat("DATEDIFF", parens(commas([node.unit, p.print(node.from), p.print(node.to)]))),
  qualifiedDifference({ left, right, qualifier }, p) {
    return sql`(${printInfix({ operator: "-", left, right }, p)}) ${printQualifier(qualifier, p)}`;
  },
  periodEdge: (node, p) => keywordCall(node.edge, `OF ${node.period}`, argument("FROM", node.operand, p)),
  atTimeZone({ operand, zone }, p) {
    return sql`${printPrimary(operand, p)} AT ${zone ? cat("TIME ZONE ", printPrimary(zone, p)) : "LOCAL"}`;
  },
};
