import type { Outcome } from "../../src/eval/index.js";
import { createTranslator, type Options } from "../../src/index.js";
import { NOW, oneLine } from "../support/translation.js";
import { EvaluatedDatabase } from "./database.js";
import type { Sample } from "./expressions.js";
import type { Source } from "./grammar.js";
import { type Answer, describeAnswer, describeOutcome, isAnswered, isOpen } from "./shown.js";
import { ROW_COUNT, tableScript } from "./table.js";

export interface Question {
  sql: string;
  /** The one row that an engine is asked about. */
  row: number;
  /** What the evaluator says of the source, in each row. */
  expected: Outcome[];
  /** The query for the target, after the helpers that it is the first to need. */
  statements: string[];
  warning?: string;
}

/** The sample table and a query for each expression, translated as one script unless there is no target. */
export function questionsFor(from: Source, to: Options["to"] | undefined, all: Sample[]) {
  const source = new EvaluatedDatabase(from);
  const translator = to && createTranslator({ from, to, now: NOW });
  const translate = (sql: string, expected: Outcome[] = []) => {
    // Where the source does fail in every row, so must the translation.
    const isForeseen = (code: string) =>
      code === "always-fails" && expected.every(({ is }) => is === "failure");
    const { statements, diagnostics } = translator?.translate(sql) ?? {
      statements: [{ sql }],
      diagnostics: [],
    };
    const flagged = diagnostics.find(({ severity, code }) => severity !== "info" && !isForeseen(code));
    return {
      statements: statements.map((each) => each.sql),
      warning: flagged && `${flagged.code}: ${flagged.message}`,
    };
  };
  source.run(tableScript(from));
  const table = tableScript(from).flatMap((sql) => translate(sql).statements);
  const questions = all.map(({ kind, sql }, index): Question => {
    // A client does not show padding.
    const [row, shown] = [index % ROW_COUNT, kind === "text" ? `'[' || ${sql} || ']'` : sql];
    const query = `SELECT ${shown} AS answer FROM sample WHERE id = ${row}`;
    const expected = source.run([query]);
    return { sql, row, expected, ...translate(query, expected) };
  });
  return { table, questions };
}

export function difference({ sql, expected, statements }: Question, row: number, found: string) {
  return `${sql} is ${describeOutcome(expected[row])} in row ${row}, but ${found} comes of ${oneLine(statements.at(-1))}`;
}

/** Where an engine's answers differ from the evaluator's, and nothing had warned of it. */
export function judged(questions: Question[], answers: Answer[]) {
  const pairs = questions
    .map((question, index) => ({
      question,
      answer: answers[index],
      expected: question.expected[question.row],
    }))
    .filter(({ question, expected }) => !question.warning && !isOpen(expected));
  const differences = pairs
    .filter(({ expected, answer }) => !isAnswered(expected, answer))
    .map(({ question, answer }) => difference(question, question.row, describeAnswer(answer)));
  return { compared: pairs.length, differences };
}
