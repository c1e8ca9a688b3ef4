import type { Commented, Kind, Node } from "../ast/index.js";
import { writes } from "../dialects/facts/features.js";
import type { Dialect } from "../dialects/index.js";
import { breakParent, type Doc, hardline, join, lines, lineSuffix } from "./docs.js";
import type { Printer } from "./printer.js";

const LINE_END = /\r\n?|\n/;

/** These print their closing comments themselves, at the end of their body. */
const HAS_BODY: ReadonlySet<Kind> = new Set([
  "block",
  "branch",
  "if",
  "caseStatement",
  "while",
  "repeat",
  "loop",
  "for",
  "whenHandler",
  "autonomous",
  "package",
]);

/** A comment as the dialect can hold it: one piece, or a line comment for each of its lines. */
export function commentPieces(comment: string, dialect: Dialect): string[] {
  if (!comment.startsWith("/*")) return lineComments(comment.replace(/^--/, "").split(LINE_END));
  const inner = comment.slice(2).replace(/\*\/$/, "").split(LINE_END);
  if (writes(dialect.features, "blockComment")) return [`/*${sealed(inner.join("\n"), dialect)}*/`];
  const bare = isStarred(inner) ? inner.map((text) => text.replace(/^\s*\*+/, "")) : inner;
  const filled = bare.filter((text, index) => text.trim() || (index > 0 && index < inner.length - 1));
  return lineComments(filled.map((text) => (/^\s/.test(text) ? text : ` ${text}`)));
}

/** Whether a comment's lines have a margin of stars, so that their indentation means nothing. */
function isStarred(texts: readonly string[]): boolean {
  return texts.length > 1 && texts.slice(1).every((text) => /^\s*(\*|$)/.test(text));
}

function realigned(comment: string): string[] {
  const texts = comment.split("\n");
  return isStarred(texts) ? texts.map((text, index) => (index > 0 ? ` ${text.trim()}` : text)) : [comment];
}

function lineComments(texts: readonly string[]): string[] {
  return texts.map((text) => `--${text}`.trimEnd());
}

/** The inside of a comment, changed only if it would end the comment early or leave it open. */
function sealed(inner: string, { style }: Dialect): string {
  if (!style.commentsNest) return inner.replaceAll("*/", "* /");
  return isBalanced(inner) ? inner : inner.replace(/\*(?=\/)|\/(?=\*|$)/g, "$& ");
}

function isBalanced(inner: string): boolean {
  let depth = 0;
  for (const [mark] of inner.matchAll(/\/\*|\*\/|\/$/g)) {
    depth += mark === "*/" ? -1 : 1;
    if (depth < 0) return false;
  }
  return depth === 0;
}

function pieces(comments: readonly string[] | undefined, p: Printer): string[] {
  return comments?.flatMap((comment) => commentPieces(comment, p.dialect).map(p.verbatim)) ?? [];
}

/** Comments on lines of their own. A line end must follow. */
export function commentLines(comments: readonly string[] | undefined, p: Printer): Doc {
  const texts = pieces(comments, p).flatMap(realigned);
  return texts.length > 0 ? [join(hardline, texts), breakParent] : "";
}

/** They wait for the end of the line, so that a comma or a semicolon comes first. */
function trailingComments(texts: readonly string[]): Doc {
  const suffix: Doc[] = [];
  let isAfterLineComment = false;
  for (const text of texts) {
    // The line may already end in another node's line comment, which cannot hold a second line.
    suffix.push(isAfterLineComment || text.includes("\n") ? hardline : " ", text);
    isAfterLineComment = text.startsWith("--");
  }
  return suffix.length > 0 ? [lineSuffix(suffix), breakParent] : "";
}

export function withComments(node: Node, doc: Doc, p: Printer): Doc {
  const { comments } = node as Commented;
  if (!comments) return doc;
  const closing = HAS_BODY.has(node.kind) ? [] : pieces(comments.closing, p);
  const trailing = trailingComments([...closing, ...pieces(comments.trailing, p)]);
  return lines(commentLines(comments.leading, p), trailing ? [doc, trailing] : doc);
}
