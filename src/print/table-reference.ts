import type { Join, RoutineTable, TableReference } from "../ast/index.js";
import { printCall } from "./call.js";
import {
  cat,
  clauses,
  commas,
  type Doc,
  group,
  indent,
  line,
  listClause,
  parens,
  type Part,
  sql,
  words,
} from "./docs.js";
import type { Printer, Printers } from "./printer.js";

function aliased(source: Doc, { alias, columns }: Exclude<TableReference, Join>, p: Printer): Doc {
  return alias || columns ? words(source, p.after("AS", alias), p.columns(columns)) : source;
}

function joined(node: Join, p: Printer): Doc {
  const { right, on } = node;
  const table = right.kind === "join" ? parens(p.print(right)) : p.print(right);
  const start = words(node.natural && "NATURAL", node.join !== "INNER" && node.join, "JOIN", table);
  const condition = on ? cat("ON ", p.print(on)) : node.using && words("USING", p.columns(node.using));
  if (!condition) return start;
  return [start, group(indent([line, condition]))];
}

/** The first table, then each join. A loop walks them, since the tree is as deep as they are many. */
function joinSteps(table: TableReference, p: Printer): Doc[] {
  const steps: Doc[] = [];
  for (; table.kind === "join"; table = table.left) steps.push(joined(table, p));
  steps.push(p.print(table));
  return steps.reverse();
}

/** The joins of a single table are clauses of the query, and line up with FROM. */
export function fromClause(from: readonly TableReference[], p: Printer): Part[] {
  const [only] = from;
  if (!only) return [];
  if (from.length > 1) return [listClause("FROM", commas(p.all(from)))];
  return joinSteps(only, p).map((step, index) => (index > 0 ? step : cat("FROM ", step)));
}

function routineSource(node: RoutineTable, p: Printer): Doc {
  const { routineInFrom } = p.style;
  if (routineInFrom === "procedure" && node.arguments.length === 0) return p.print(node.name);
  const call = printCall(p.print(node.name), node.arguments, p);
  return routineInFrom === "TABLE" ? sql`TABLE(${call})` : call;
}

export const tableReferencePrinters: Printers<TableReference> = {
  table: (node, p) => aliased(p.print(node.name), node, p),
  derivedTable: (node, p) => aliased(words(node.lateral && "LATERAL", parens(p.print(node.query))), node, p),
  routineTable: (node, p) => aliased(routineSource(node, p), node, p),
  unnest: (node, p) =>
    aliased(words(sql`UNNEST(${p.print(node.array)})`, node.ordinality && "WITH ORDINALITY"), node, p),
  join: (node, p) => clauses(...joinSteps(node, p)),
};
