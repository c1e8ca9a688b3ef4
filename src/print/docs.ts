// Prettier's builders, arranged for SQL. Short pieces are joined at once: a string needs no line fitting.
import { builders } from "prettier/doc";

export type Doc = builders.Doc;
/** A piece that may be absent. */
export type Part = Doc | false | undefined;

export const { breakParent, fill, group, hardline, indent, line, lineSuffix, softline } = builders;

/** Text up to this length is never broken. */
const SHORT = 48;

export function cat(left: Doc, right: Doc): Doc {
  return typeof left === "string" && typeof right === "string" ? left + right : [left, right];
}

/** A template whose holes take docs and numbers. */
export function sql(texts: TemplateStringsArray, ...holes: (Doc | number | bigint)[]): Doc {
  let docs: Doc[] | undefined;
  let text = texts[0] ?? "";
  for (let index = 0; index < holes.length; index++) {
    const hole = holes[index];
    if (typeof hole === "object") {
      (docs ??= []).push(text, hole);
      text = "";
    } else text += hole;
    text += texts[index + 1];
  }
  docs?.push(text);
  return docs ?? text;
}

/** The parts that are there, with a separator between them. */
export function join(separator: Doc, parts: readonly Part[]): Doc {
  const docs: Doc[] = [];
  let text = "";
  let isFirst = true;
  for (const part of parts) {
    if (!part) continue;
    if (isFirst) isFirst = false;
    else if (typeof separator === "string") text += separator;
    else {
      docs.push(text, separator);
      text = "";
    }
    if (typeof part === "string") text += part;
    else {
      docs.push(text, part);
      text = "";
    }
  }
  if (docs.length === 0) return text;
  docs.push(text);
  return docs;
}

export function words(...parts: Part[]): Doc {
  return join(" ", parts);
}

/** Each part on a line of its own. */
export function lines(...parts: Part[]): Doc {
  return join(hardline, parts);
}

/** The parts as one string, if they are short enough never to be broken. */
export function short(separator: string, parts: readonly Part[]): string | undefined {
  let text = "";
  for (const part of parts) {
    if (!part) continue;
    if (typeof part !== "string") return undefined;
    text = text ? text + separator + part : part;
    if (text.length > SHORT) return undefined;
  }
  return text;
}

/** On one line, or each part on a line of its own. */
export function stacked(parts: readonly Part[]): Doc {
  return short(" ", parts) ?? group(join(line, parts));
}

export function clauses(...parts: Part[]): Doc {
  return stacked(parts);
}

/** On one line, or each part after the first on an indented line. */
export function hanging(first: Doc, ...rest: Part[]): Doc {
  const tail = join(line, rest);
  if (!tail) return first;
  return short(" ", [first, ...rest]) ?? group([first, indent([line, tail])]);
}

const COMMA_LINE: Doc = [",", line];

/** Items with commas. Where the group around them breaks, each has a line. */
export function commas(items: readonly Doc[]): Doc {
  return short(", ", items) ?? join(COMMA_LINE, items);
}

/** Items with commas, as many on a line as fit. */
export function packed(items: readonly Doc[]): Doc {
  const last = items.length - 1;
  return (
    short(", ", items) ??
    fill(items.flatMap((item, index) => (index < last ? [cat(item, ","), line] : [item])))
  );
}

/** In parentheses: on the same line, or indented between them. */
export function parens(inner: Doc): Doc {
  if (typeof inner === "string") return `(${inner})`;
  return group(["(", indent([softline, inner]), softline, ")"]);
}

/** A keyword and its list: on one line, or with the list indented below. */
export function listClause(keyword: Doc, list: Doc): Doc {
  return typeof list === "string" ? sql`${keyword} ${list}` : group([keyword, indent([line, list])]);
}

/** Indented lines below what came before. */
export function below(inner: Doc): Doc {
  return inner && indent([hardline, inner]);
}

/** A keyword before a number, if there is one. */
export function numbered(keyword: string, value: number | bigint | undefined): Part {
  return value !== undefined && `${keyword} ${value}`;
}

/** One of two keywords for a choice that may not have been made. */
export function either(choice: boolean | undefined, yes: string, no: string): Part {
  return choice !== undefined && (choice ? yes : no);
}
