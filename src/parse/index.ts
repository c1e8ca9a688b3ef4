import type { Expression, Node, Statement } from "../ast/index.js";
import type { Report } from "../diagnostics/findings.js";
import type { Spelling, SyntaxFacts } from "../dialects/facts/syntax.js";
import type { Dialect } from "../dialects/index.js";
import { parseTree, type Root } from "./attempts.js";
import { expression } from "./build/expressions.js";
import { psmRoot } from "./build/psm.js";
import { psqlRoot } from "./build/psql.js";
import { attachComments } from "./comments.js";
import { checkDepth, tooDeep } from "./depth.js";
import { ParseFailure } from "./failure.js";
import { syntaxError } from "./messages.js";
import { Mismatch } from "./parser.js";
import { foreignSpelling } from "./spellings.js";
import type { Reading } from "./token.js";
import { tokenize } from "./tokenize.js";

export { DEEPEST_TREE } from "./depth.js";

/** Parses, and gives back the way to build the tree. */
type Entry<Result> = Root<() => Result>;

function entry<Tree, Result>(root: Root<Tree>, build: (tree: Tree) => Result): Entry<Result> {
  return (parser) => build.bind(undefined, root(parser));
}

const EXPRESSION = entry((parser) => parser.expressionRoot().expression(), expression);
const LANGUAGES: Record<SyntaxFacts["procedural"], { entry: Entry<Statement>; spelling: Spelling }> = {
  PSQL: { entry: entry((parser) => parser.psqlRoot(), psqlRoot), spelling: "a routine body in PSQL" },
  PSM: { entry: entry((parser) => parser.psmRoot(), psmRoot), spelling: "a routine body in SQL/PSM" },
};

/** Reads one statement without its terminator. If it cannot, it reports why and gives nothing. */
export function parseStatement(text: string, dialect: Dialect, report: Report): Statement | undefined {
  return reportingFailure(report, () => read(text, dialect, report, statement));
}

export function parseExpression(text: string, dialect: Dialect, report: Report): Expression | undefined {
  return reportingFailure(report, () => read(text, dialect, report, soleExpression));
}

/** Reads SQL of our own: with no dialect checks and no places. It throws if it cannot. */
export function parseTemplate(text: string, kind: "expression", dialect: Dialect): Expression;
export function parseTemplate(text: string, kind: "statement", dialect: Dialect): Statement;
export function parseTemplate(
  text: string,
  kind: "expression" | "statement",
  dialect: Dialect,
): Expression | Statement;
export function parseTemplate(text: string, kind: "expression" | "statement", dialect: Dialect): Node {
  try {
    return read<Node>(text, dialect, undefined, kind === "statement" ? statement : soleExpression);
  } catch (error) {
    if (!(error instanceof ParseFailure)) throw error;
    throw new Error(`${error.message}, at offset ${error.at} of: ${text}`, { cause: error });
  }
}

function read<Result extends Node>(
  text: string,
  dialect: Dialect,
  report: Report | undefined,
  parse: (reading: Reading) => Result,
): Result {
  const reading: Reading = { dialect, report, tokens: [], comments: [], spans: undefined };
  tokenize(text, reading);
  if (reading.comments.length > 0) reading.spans = new Map();
  const node = parse(reading);
  checkDepth(node, reading.tokens.length);
  if (reading.spans) attachComments(node, reading);
  return node;
}

function soleExpression({ tokens }: Reading): Expression {
  const build = parseTree(tokens, EXPRESSION);
  if (build instanceof Mismatch) throw syntaxError(build);
  return build();
}

function statement({ tokens, dialect, report }: Reading): Statement {
  const { procedural } = dialect.syntax;
  const build = parseTree(tokens, LANGUAGES[procedural].entry);
  if (!(build instanceof Mismatch)) return build();
  const other = LANGUAGES[procedural === "PSQL" ? "PSM" : "PSQL"];
  const buildOther = parseTree(tokens, other.entry);
  if (buildOther instanceof Mismatch) throw syntaxError(build);
  if (!report) return buildOther();
  throw new ParseFailure(foreignSpelling(other.spelling, dialect), tokens[0]?.start ?? 0, "wrong-dialect");
}

function reportingFailure<Result>(report: Report, parse: () => Result): Result | undefined {
  try {
    return parse();
  } catch (error) {
    // Thousands of signs or NOTs in a row nest only in the builder.
    const failure = error instanceof RangeError ? tooDeep(0) : error;
    if (!(failure instanceof ParseFailure)) throw failure;
    report(failure.code, failure.message, { at: failure.at }, failure.hint);
    return undefined;
  }
}
