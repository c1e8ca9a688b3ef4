// Runs the translations of random expressions: on the evaluator, and on PostgreSQL.
import { type PGlite, types } from "@electric-sql/pglite";
import type { Outcome } from "../../src/eval/index.js";
import { compareDecimals, toDouble } from "../../src/eval/numbers/decimal.js";
import { show } from "../../src/eval/show.js";
import { isDecimal, type Value } from "../../src/eval/value.js";
import { EvaluatedDatabase } from "./database.js";
import type { Sample } from "./expressions.js";
import type { Source } from "./grammar.js";
import { difference, judged, questionsFor } from "./questions.js";
import { type Answer, areClose, describeOutcome, isOpen } from "./shown.js";

function sameValue(expected: Value, found: Value) {
  if (isDecimal(expected) && isDecimal(found)) return compareDecimals(expected, found) === 0;
  if (typeof expected === "number" && (typeof found === "number" || isDecimal(found)))
    return areClose(expected, toDouble(found));
  return typeof expected === typeof found && show(expected) === show(found);
}

function agree(expected: Outcome, found: Outcome) {
  return expected.is === "value" && found.is === "value"
    ? sameValue(expected.value, found.value)
    : expected.is === found.is;
}

function outcomesOr(target: EvaluatedDatabase, statements: string[]) {
  try {
    return target.run(statements);
  } catch (error) {
    return error.message as string;
  }
}

/** Compares each expression with its printed and re-parsed translation, in every row. */
export function compareOnEvaluator(from: Source, to: Source, all: Sample[]) {
  const { table, questions } = questionsFor(from, to, all);
  const target = new EvaluatedDatabase(to);
  target.run(table);
  const tally = { compared: 0, differences: [] as string[] };
  for (const question of questions) {
    const found = outcomesOr(target, question.statements);
    if (question.warning) continue;
    if (typeof found === "string")
      tally.differences.push(difference(question, 0, `the refusal "${found.slice(0, 120)}"`));
    else if (found.length > 0 && found.every(({ is }) => is !== "unknown")) {
      tally.compared++;
      const row = question.expected.findIndex(
        (expected, index) => !isOpen(expected) && !agree(expected, found[index]),
      );
      if (row >= 0) tally.differences.push(difference(question, row, describeOutcome(found[row])));
    }
  }
  return tally;
}

const AS_TEXT = Object.fromEntries(Object.keys(types.parsers).map((type) => [type, (text: string) => text]));

export async function compareOnPostgres(database: PGlite, from: Source, all: Sample[]) {
  const { table, questions } = questionsFor(from, "postgres", all);
  await database.exec("DROP SCHEMA public CASCADE; CREATE SCHEMA public");
  const ask = async (statements: string[]): Promise<Answer> => {
    try {
      for (const sql of statements.slice(0, -1)) await database.exec(sql);
      const { rows } = await database.query(statements.at(-1) ?? "SELECT 1", [], { parsers: AS_TEXT });
      return { text: rows[0]?.answer ?? null };
    } catch (error) {
      return { sqlState: error.code, message: error.message };
    }
  };
  for (const sql of table) await database.exec(sql);
  const answers: Answer[] = [];
  for (const { statements } of questions) answers.push(await ask(statements));

  return judged(questions, answers);
}
