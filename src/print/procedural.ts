import type { Condition, NodeOf, ProceduralPart, ProceduralStatement, Routine } from "../ast/index.js";
import type { StyleFacts } from "../dialects/facts/style.js";
import { into } from "./dml.js";
import { below, cat, commas, type Doc, hanging, hardline, join, lines, parens, sql, words } from "./docs.js";
import { printText } from "./literal.js";
import { plpgsql } from "./plpgsql.js";
import { printDo } from "./plpgsql-definitions.js";
import { valueList } from "./predicate.js";
import type { Printer, Printers } from "./printer.js";
import { enclosed, psm, psmBody, psmOtherwise } from "./psm.js";
import { psql, psqlBranch } from "./psql.js";

type Varying = NodeOf<
  | "block"
  | "declareVariable"
  | "declareCursor"
  | "assign"
  | "if"
  | "while"
  | "for"
  | "jump"
  | "call"
  | "executeStatement"
>;

/** The statements that each routine language has in a form of its own. */
export type LanguagePrinters = Printers<Varying>;

type Line = ProceduralStatement | Exclude<ProceduralPart, Routine>;

function printCondition({ is, code, name }: Condition, p: Printer): Doc {
  return words(is !== "NAMED" && is, code && (is === "SQLSTATE" ? printText(code, p) : code), p.maybe(name));
}

const shared: Printers<Exclude<Line, Varying>> = {
  condition: printCondition,
  declareCondition({ name, sqlState }, p) {
    return words(p.after("DECLARE", name), "CONDITION", sqlState && `FOR SQLSTATE ${printText(sqlState, p)}`);
  },
  declareHandler({ action, conditions, body }, p) {
    const start = sql`DECLARE ${action} HANDLER FOR ${join(", ", p.all(conditions))}`;
    return body.kind === "block" ? lines(start, p.print(body)) : hanging(start, p.print(body));
  },
  whenHandler: (node, p) => [
    sql`WHEN ${join(", ", p.all(node.conditions))} DO`,
    psqlBranch(node.body, node, p),
  ],
  branch: (node, p) => [sql`WHEN ${p.print(node.test)} THEN`, psmBody(node.body, node, p)],
  caseStatement(node, p) {
    const branches = join(hardline, [...p.all(node.branches), psmOtherwise(node, p)]);
    return lines(cat(words("CASE", p.maybe(node.operand)), below(branches)), "END CASE");
  },
  repeat(node, p) {
    return enclosed(
      node.label,
      lines(["REPEAT", psmBody(node.body, node, p)], p.after("UNTIL", node.until)),
      "END REPEAT",
      p,
    );
  },
  loop: (node, p) => enclosed(node.label, ["LOOP", psmBody(node.body, node, p)], "END LOOP", p),
  exit: () => "EXIT",
  suspend: () => "SUSPEND",
  return: ({ value }, p) =>
    cat("RETURN ", value.kind === "query" ? cat("TABLE ", parens(p.print(value))) : p.print(value)),
  cursorStatement({ action, direction, offset, cursor, into: targets }, p) {
    return hanging(
      words(action, direction, p.maybe(offset), direction && "FROM", p.print(cursor)),
      into(targets, p),
    );
  },
  raise({ exception, message, using }, p) {
    return hanging(
      words("EXCEPTION", p.maybe(exception)),
      p.maybe(message),
      using && cat("USING ", valueList(using, p)),
    );
  },
  diagnosticItem: (node, p) => sql`${node.item} = ${p.print(node.value)}`,
  signal({ resignal, condition, items }, p) {
    return hanging(
      words(resignal ? "RESIGNAL" : "SIGNAL", p.maybe(condition)),
      items.length > 0 && cat("SET ", commas(p.all(items))),
    );
  },
  getDiagnostics({ area, condition, items }, p) {
    const start = words("GET", area, "DIAGNOSTICS", p.after("EXCEPTION", condition));
    return hanging(start, commas(items.map(({ value, item }) => sql`${p.print(value)} = ${item}`)));
  },
  postEvent: (node, p) => cat("POST_EVENT ", p.print(node.event)),
  dynamicArgument: (node, p) =>
    words(node.excess && "EXCESS", node.name && cat(p.print(node.name), " :="), p.print(node.value)),
  autonomous: (node, p) => ["IN AUTONOMOUS TRANSACTION DO", psqlBranch(node.body, node, p)],
};

const LANGUAGES: Record<StyleFacts["routineLanguage"], Printers<Line>> = {
  psql: { ...shared, ...psql },
  psm: { ...shared, ...psm },
  plpgsql: { ...shared, ...plpgsql, block: printDo },
};

function inLanguage(node: Line, p: Printer): Doc {
  const print = LANGUAGES[p.style.routineLanguage][node.kind] as (node: Line, p: Printer) => Doc;
  return print(node, p);
}

export const proceduralPrinters = Object.fromEntries(
  Object.keys(LANGUAGES.psm).map((kind) => [kind, inLanguage]),
) as Record<Line["kind"], typeof inLanguage>;
