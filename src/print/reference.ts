import type { Name, Named, ObjectName } from "../ast/index.js";
import { printName, printObjectName } from "./names.js";
import type { Printer, Printers } from "./printer.js";

export function qualified(qualifier: Name | ObjectName | undefined, own: string, p: Printer): string {
  if (!qualifier) return own;
  return `${qualifier.kind === "name" ? printName(qualifier, p) : printObjectName(qualifier, p)}.${own}`;
}

/** In PSQL, a colon tells a variable from a column. */
function variableMark(p: Printer): string {
  return p.inSql && p.style.routineLanguage === "psql" ? ":" : "";
}

export const referencePrinters: Printers<Named> = {
  reference: (node, p) => (node.colon ? ":" : "") + node.parts.map((part) => printName(part, p)).join("."),
  column: (node, p) => qualified(node.qualifier, printName(node.name, p), p),
  variable: (node, p) => variableMark(p) + printName(node.name, p),
  recordField: (node, p) => variableMark(p) + qualified(node.record, printName(node.name, p), p),
  transition({ row, alias, name }, p) {
    return `${alias ? printName(alias, p) : row.toUpperCase()}.${printName(name, p)}`;
  },
  parameter(node, p) {
    if (node.name) return `:${p.verbatim(node.name.quoted ? printName(node.name, p) : node.name.text)}`;
    return p.style.parameterMark === "?" ? "?" : `$${p.numberOf(node)}`;
  },
  domainValue: () => "VALUE",
  context: ({ word, precision }) => (precision === undefined ? word : `${word}(${precision})`),
};
