// The lines of a routine in PL/pgSQL.
import {
  type Block,
  type Commented,
  type Condition,
  contains,
  type ExecuteStatement,
  type Expression,
  type If,
  type Name,
  type NodeOf,
  type Signal,
  type Statement,
} from "../ast/index.js";
import { indentedBody, statementLines } from "./body.js";
import { printCall } from "./call.js";
import { commentLines, withComments } from "./comments.js";
import { into } from "./dml.js";
import {
  below,
  cat,
  commas,
  type Doc,
  group,
  hanging,
  hardline,
  indent,
  join,
  line,
  lines,
  listClause,
  packed,
  parens,
  type Part,
  sql,
  words,
} from "./docs.js";
import { printText } from "./literal.js";
import type { Printer, Printers } from "./printer.js";
import type { LanguagePrinters } from "./procedural.js";

const CONDITION_NAMES: Readonly<Record<string, string>> = {
  "22001": "string_data_right_truncation",
  "22003": "numeric_value_out_of_range",
  "22012": "division_by_zero",
  "23000": "integrity_constraint_violation",
  "23502": "not_null_violation",
  "23503": "foreign_key_violation",
  "23505": "unique_violation",
  "23514": "check_violation",
  "42710": "duplicate_object",
  P0002: "no_data_found",
  P0003: "too_many_rows",
};

function body(statements: readonly Statement[], holder: Commented | undefined, p: Printer): Doc {
  return [statements.length === 0 ? below("NULL;") : "", indentedBody(statements, holder, p)];
}

function labelled(label: Name | undefined, start: Doc, end: Doc, p: Printer): Doc {
  return lines(label && sql`<<${p.print(label)}>>`, start, words(end, p.maybe(label)));
}

function loop(node: NodeOf<"while" | "loop" | "for">, start: Doc, p: Printer): Doc {
  return labelled(node.label, [start, body(node.body, node, p)], "END LOOP", p);
}

/** PL/pgSQL reads a test up to the first THEN or WHEN outside parentheses. */
function test(value: Expression, p: Printer): Doc {
  return contains(value, ({ kind }) => kind === "case") ? parens(p.print(value)) : p.print(value);
}

function otherwise(node: Pick<If, "otherwise" | "comments">, p: Printer): Part {
  return node.otherwise ? ["ELSE", body(node.otherwise, node, p)] : commentLines(node.comments?.closing, p);
}

function printBlock(node: Block, p: Printer): Doc {
  const { declarations, handlers = [] } = node;
  const start = lines(
    declarations.length > 0 && ["DECLARE", below(statementLines(declarations, p))],
    ["BEGIN", body(node.body, node, p)],
    handlers.length > 0 && ["EXCEPTION", below(lines(...p.all(handlers)))],
  );
  return labelled(node.label, start, "END", p);
}

function printVariable(
  { name, declared, collation, default: initial, aliasFor }: NodeOf<"declareVariable">,
  p: Printer,
): Doc {
  if (aliasFor)
    return words(
      p.print(name),
      "ALIAS FOR",
      typeof aliasFor === "number" ? `$${aliasFor}` : p.print(aliasFor),
    );
  return words(p.print(name), p.print(declared), p.after("COLLATE", collation), p.after(":=", initial));
}

function conditionalJump({ branches: [only, second], otherwise, comments }: If, p: Printer): Part {
  const jump = only?.body[0];
  if (!only || second || otherwise || only.body.length > 1 || jump?.kind !== "jump") return undefined;
  return (
    !comments?.closing && !only.comments && !jump.comments && words(p.print(jump), "WHEN", p.print(only.test))
  );
}

function printIf(node: If, p: Printer): Doc {
  const branches = node.branches.map((branch, index) => {
    const start = sql`${index > 0 ? "ELSIF" : "IF"} ${test(branch.test, p)} THEN`;
    return withComments(branch, [start, body(branch.body, branch, p)], p);
  });
  return join(hardline, [...branches, otherwise(node, p), "END IF"]);
}

function printCondition({ code }: Condition, p: Printer): Doc {
  return code ? (CONDITION_NAMES[code] ?? `SQLSTATE ${printText(code, p)}`) : "OTHERS";
}

function printSignal({ condition, items }: Signal, p: Printer): Doc {
  const message = items.find(({ item }) => item === "MESSAGE_TEXT")?.value;
  const options = [!condition && message && "ERRCODE = SQLSTATE", p.after("MESSAGE =", message)].filter(
    (each) => !!each,
  );
  const start = words("RAISE", /^0[12]/.test(condition?.code ?? "") && "WARNING", p.maybe(condition));
  return hanging(start, options.length > 0 && cat("USING ", join(", ", options)));
}

function printExecute(node: ExecuteStatement, p: Printer): Doc {
  const values = node.arguments?.map(({ value }) => p.print(value));
  return hanging(
    cat("EXECUTE ", p.print(node.text)),
    into(node.into, p, node.strict ? "INTO STRICT" : "INTO"),
    values && listClause("USING", packed(values)),
  );
}

type Own = NodeOf<
  | "loop"
  | "caseStatement"
  | "branch"
  | "whenHandler"
  | "condition"
  | "exit"
  | "suspend"
  | "signal"
  | "getDiagnostics"
  | "postEvent"
>;

export const plpgsql: LanguagePrinters & Printers<Own> = {
  block: printBlock,
  declareVariable: printVariable,
  declareCursor: (node, p) =>
    hanging(words(p.print(node.name), node.scroll && "SCROLL", "CURSOR FOR"), p.print(node.source)),
  assign: (node, p) => sql`${p.print(node.target)} := ${p.print(node.value)}`,
  if: (node, p) => conditionalJump(node, p) || printIf(node, p),
  caseStatement(node, p) {
    const branches = join(hardline, [...p.all(node.branches), otherwise(node, p)]);
    return lines(cat(words("CASE", node.operand && test(node.operand, p)), below(branches)), "END CASE");
  },
  branch: (node, p) => [sql`WHEN ${test(node.test, p)} THEN`, body(node.body, node, p)],
  while(node, p) {
    const isEndless = node.condition.kind === "boolean" && node.condition.value;
    return loop(node, isEndless ? "LOOP" : sql`WHILE ${p.print(node.condition)} LOOP`, p);
  },
  loop: (node, p) => loop(node, "LOOP", p),
  for(node, p) {
    const start = sql`FOR ${join(", ", p.all(node.into ?? []))} IN`;
    return loop(node, group([start, indent([line, p.print(node.source)]), line, "LOOP"]), p);
  },
  jump: (node, p) => words(node.action === "LEAVE" ? "EXIT" : "CONTINUE", p.maybe(node.label)),
  exit: () => "RETURN",
  suspend: () => "RETURN NEXT",
  call: (node, p) =>
    cat(
      node.name.space === "function" ? "PERFORM " : "CALL ",
      printCall(p.print(node.name), node.arguments, p),
    ),
  whenHandler: (node, p) => [
    sql`WHEN ${join(" OR ", p.all(node.conditions))} THEN`,
    body(node.body, node, p),
  ],
  condition: printCondition,
  signal: printSignal,
  getDiagnostics: ({ area, items }, p) =>
    hanging(
      words("GET", area, "DIAGNOSTICS"),
      commas(items.map(({ value, item }) => sql`${p.print(value)} = ${item}`)),
    ),
  postEvent: (node, p) => sql`PERFORM pg_notify(${p.print(node.event)}, '')`,
  executeStatement: printExecute,
};
