// Asks the embedded Firebird engine many questions in one run of isql.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Sample } from "../properties/expressions.js";
import type { Source } from "../properties/grammar.js";
import { judged, questionsFor } from "../properties/questions.js";
import type { Answer } from "../properties/shown.js";

const MARK = "next_question";

function answerIn(output: string): Answer {
  const failure = /SQLSTATE = (\w{5})\n([^]*?)(?:After line|$)/.exec(output);
  if (failure) return { sqlState: failure[1], message: failure[2].replace(/\s+/g, " ").trim() };
  const text = /^ANSWER +(.*?) *$/m.exec(output)?.[1];
  return { text: text === undefined || text === "<null>" ? null : text };
}

/** Runs each question's statements in one new database, and gives its column `answer` or its first failure. */
function askFirebird(questions: string[][]): Answer[] {
  const folder = mkdtempSync(join(tmpdir(), "equisql-"));
  const [input, output] = [join(folder, "questions.sql"), join(folder, "answers.txt")];
  const mark = `SELECT '' AS ${MARK} FROM rdb$database`;
  const script = questions.flatMap((statements) => [mark, ...statements]);
  const opening =
    "CREATE DATABASE 'answers.fdb' PAGE_SIZE 16384 DEFAULT CHARACTER SET UTF8; SET LIST ON; SET TERM ^^ ;";
  try {
    writeFileSync(input, `${opening}\n${script.map((sql) => `${sql}\n^^\n`).join("")}`);
    const { error } = spawnSync(
      "isql-fb",
      ["-q", "-m", "-user", "SYSDBA", "-ch", "UTF8", "-i", input, "-o", output],
      {
        cwd: folder,
        env: { ...process.env, FIREBIRD_LOCK: folder },
        stdio: "ignore",
      },
    );
    if (error)
      throw new Error("This test needs Debian's packages firebird3.0-utils and firebird3.0-server-core.");
    const answers = readFileSync(output, "utf8").split(MARK.toUpperCase()).slice(1).map(answerIn);
    if (answers.length !== questions.length)
      throw new Error(`isql stopped at: ${questions[answers.length - 1]}`);
    return answers;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Firebird's own expressions are run as they are, and the others translated. */
export function compareOnFirebird(from: Source, all: Sample[]) {
  const { table, questions } = questionsFor(from, from === "firebird" ? undefined : "firebird3", all);
  const [made, ...answers] = askFirebird([
    table.flatMap((sql) => [sql, "COMMIT"]),
    ...questions.map(({ statements }) => statements),
  ]);
  if ("sqlState" in made) throw new Error(made.message);
  return judged(questions, answers);
}
