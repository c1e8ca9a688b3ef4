import { describe, expect, test } from "vitest";
import { createTranslator } from "../../src/index.js";
import type { Columns } from "../support/one-row.js";
import { NOW } from "../support/translation.js";
import {
  FIREBIRD_COLUMNS,
  FIREBIRD_RESULTS,
  LATER_RESULTS,
  SPELLINGS,
  STANDARD_COLUMNS,
  STANDARD_RESULTS,
  withoutZeros,
} from "./examples.js";
import { emptyPostgres } from "../support/pglite.js";

const database = await emptyPostgres();

/** Runs the translation under a date style that would show any reliance on it. */
async function onPostgres(expression: string, columns: Columns, from: "firebird3" | "firebird5" | "sql99") {
  const all = Object.entries(columns);
  const { statements } = createTranslator({ from, to: "postgres", now: NOW }).translate(`
    CREATE TABLE sample (${all.map(([name, [type]]) => `${name} ${type}`).join(", ")});
    INSERT INTO sample VALUES (${all.map(([, [, value]]) => value).join(", ")});
    SELECT ${expression} FROM sample`);
  const script = statements.map(({ sql }) => sql);
  const query = script.pop();
  await database.exec(`BEGIN; SET LOCAL DateStyle = 'SQL, DMY'; ${script.join(";\n")}`);
  try {
    await database.exec(`CREATE TABLE result (v) AS ${query}; SET LOCAL DateStyle = 'ISO'`);
    const { rows } = await database.query<{ v: string | null }>("SELECT CAST(v AS text) AS v FROM result");
    return withoutZeros((rows[0]?.v ?? "NULL").replace(/^(true|false)$/, (word) => word.toUpperCase()));
  } catch (error) {
    if (!(error as { code?: string }).code?.startsWith("22")) throw error;
    return "error";
  } finally {
    await database.exec("ROLLBACK");
  }
}

const readsClock = (expected: string) => expected.startsWith("2026") || expected === "10:30:00";

describe("from Firebird", () => {
  test.each(FIREBIRD_RESULTS.filter(([, expected]) => !readsClock(expected)))(
    "%s is %s",
    async (expression, expected) => {
      expect(await onPostgres(expression, FIREBIRD_COLUMNS, "firebird3")).toBe(withoutZeros(expected));
    },
  );

  test.each(LATER_RESULTS)("5, %s is %s", async (expression, expected) => {
    expect(await onPostgres(expression, FIREBIRD_COLUMNS, "firebird5")).toBe(expected);
  });

  const timeless = SPELLINGS.filter(
    ([text, , expected]) => !readsClock(expected) && !/^(29\.02|4\.12\.7\d)$/.test(text),
  );
  test.each(timeless)("a column that holds '%s' is read as the %s %s", async (text, type, expected) => {
    expect(await onPostgres(`CAST(txt AS ${type})`, { txt: ["CHAR(30)", `'${text}'`] }, "firebird3")).toBe(
      expected,
    );
  });
});

test.each(STANDARD_RESULTS)("from the standard, %s is %s", async (expression, expected) => {
  expect(await onPostgres(expression, STANDARD_COLUMNS, "sql99")).toBe(withoutZeros(expected));
});
