import { builders, printer } from "prettier/doc";
import type { Doc } from "./docs.js";

/** How the SQL is laid out. */
export interface Layout {
  /** The length at which lines are broken, where they can be. 100 by default. */
  lineWidth?: number;
  /** Spaces for each level. 2 by default. */
  indent?: number;
  /** Upper case by default. */
  keywordCase?: "upper" | "lower";
}

export function render(doc: Doc, { lineWidth = 100, indent = 2 }: Layout): string {
  if (typeof doc === "string") return doc;
  // The boundary ends a last line comment, which would swallow the terminator.
  const options = { printWidth: lineWidth, tabWidth: indent };
  return (
    oneLine(doc, lineWidth) ?? printer.printDocToString([doc, builders.lineSuffixBoundary], options).formatted
  );
}

/** The text of a doc that fits on a line. This is far quicker than fitting it. */
function oneLine(root: Doc, width: number): string | undefined {
  let text = "";
  const add = (doc: Doc): boolean => {
    if (typeof doc === "string") return (text += doc).length <= width;
    if (Array.isArray(doc)) return doc.every(add);
    if (doc.type === "group" || doc.type === "indent") return add(doc.contents);
    if (doc.type === "fill") return add(doc.parts);
    return doc.type === "line" && !doc.hard && (doc.soft || add(" "));
  };
  return add(root) ? text : undefined;
}

export function lowerAscii(text: string): string {
  return text.replace(/[A-Z]+/g, (capitals) => capitals.toLowerCase());
}

/** `keywords` is the same text with all but its keywords in lower case, so its capitals say where they are. */
export function lowerKeywords(text: string, keywords: string): string {
  return text.replace(/[A-Z]/g, (capital, at: number) =>
    keywords[at] === capital ? capital.toLowerCase() : capital,
  );
}
