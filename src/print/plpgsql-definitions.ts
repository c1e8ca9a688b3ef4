// What holds PL/pgSQL: a function, a procedure or DO.
import {
  build,
  contains,
  type Node,
  type Routine,
  type RoutineParameter,
  type Statement,
} from "../ast/index.js";
import { withComments } from "./comments.js";
import { cat, commas, type Doc, lines, parens, type Part, words } from "./docs.js";
import { plpgsql } from "./plpgsql.js";
import type { Printer } from "./printer.js";
import { createVerb } from "./table.js";

function textOf(doc: Doc): string {
  if (typeof doc === "string") return doc;
  if (Array.isArray(doc)) return doc.map(textOf).join("");
  if ("contents" in doc) return textOf(doc.contents);
  return doc.type === "fill" ? textOf(doc.parts) : " ";
}

/** Between tags that the text does not hold in any case of letters, so that nothing in it ends the quote. */
function dollarQuoted(inside: Doc): Doc {
  const text = textOf(inside).toLowerCase();
  let tag = "$$";
  for (let number = 0; text.includes(tag); number++) tag = `$body${number || ""}$`;
  return lines(tag, inside, tag);
}

/** The lines use another name for a parameter that shares a column's, so there the name means the column. */
function conflictOption(body: Statement, header: readonly RoutineParameter[]): Part {
  const keys = new Set(header.map(({ name }) => name?.key.toUpperCase()));
  const isShared = (node: Node): boolean =>
    node.kind === "column"
      ? !node.qualifier && keys.has(node.name.key.toUpperCase())
      : node.kind === "reference" && keys.has(node.parts[0]?.key.toUpperCase());
  return keys.size > 0 && contains(body, isShared) && "#variable_conflict use_column";
}

function quotedBody(body: Statement, header: readonly RoutineParameter[], p: Printer): Doc {
  const block = body.kind === "block" ? body : build.block([body]);
  return dollarQuoted(lines(conflictOption(block, header), withComments(block, plpgsql.block(block, p), p)));
}

/** A block that is in no routine. Its own comments stand outside the quote. */
export function printDo(block: Statement, p: Printer): Doc {
  return cat("DO ", quotedBody({ ...block, comments: { closing: block.comments?.closing } }, [], p));
}

function volatility({ deterministic, access }: Routine): Part {
  return deterministic ? "IMMUTABLE" : access === "CONTAINS SQL" && "STABLE";
}

/** A body that is a bare RETURN is plain SQL, which the planner can inline. */
export function printPlpgsqlRoutine(node: Routine, p: Printer): Doc {
  const { parameters, returns, results, body } = node;
  const isSql = body?.kind === "return";
  const characteristics = words(
    `LANGUAGE ${isSql ? "sql" : "plpgsql"}`,
    node.is === "FUNCTION" && volatility(node),
    node.returnsNullOnNull && "STRICT",
    node.asOwner && "SECURITY DEFINER SET search_path FROM CURRENT",
  );
  const hasLines = body && body.kind !== "externalBody" && !isSql;
  return lines(
    words(
      node.mode && createVerb(node.mode, p),
      node.is,
      cat(p.print(node.name), parens(commas(p.all(parameters)))),
    ),
    returns && withComments(returns, cat("RETURNS ", p.print(returns.declared)), p),
    results && cat("RETURNS TABLE ", parens(commas(p.all(results)))),
    characteristics,
    hasLines ? cat("AS ", quotedBody(body, [...parameters, ...(results ?? [])], p)) : p.maybe(body),
  );
}
