import { expect, test } from "vitest";
import { show } from "../../src/eval/show.js";
import { translate } from "../../src/index.js";
import { type Columns, outcomeOnTarget, valueIn } from "../support/one-row.js";
import { emptyPostgres } from "../support/pglite.js";

export type Example = [expression: string, result: string, columns?: Columns];
type Source = "firebird" | "mimer" | "sql99";

export async function outcomeOnPostgres(expression: string, columns: Columns, from: Source) {
  const all = Object.entries({ filler: ["INTEGER", "1"], ...columns });
  const script = `CREATE TABLE sample (${all.map(([name, [type]]) => `${name} ${type}`).join(", ")});
    INSERT INTO sample VALUES (${all.map(([, [, value]]) => value).join(", ")});
    SELECT ${expression} FROM sample`;
  const { statements, diagnostics, sql } = translate(script, { from, to: "postgres" });
  const codes = diagnostics.map(({ code }) => code);
  const postgres = await emptyPostgres();
  try {
    const answers = await postgres.exec(["BEGIN", ...statements.map((each) => each.sql)].join(";\n"));
    const [value] = Object.values(answers.at(-1)?.rows[0] ?? {});
    return { result: show(value), codes, sql };
  } catch (error) {
    // Only a fault in the data is the failure that an example means.
    if (!(error as { code: string }).code.startsWith("2")) throw error;
    return { result: "error", codes, sql };
  } finally {
    await postgres.exec("ROLLBACK");
  }
}

/** Tests each example's result in its own dialect, and that of its translation on every other. */
export function keepsResult(from: Source, examples: Example[]) {
  const targets = (["firebird3", "mimer", "sql99"] as const).filter((name) => !name.startsWith(from));
  test.each(examples.map(([expression, result, columns = {}]) => ({ expression, result, columns })))(
    "$expression gives $result",
    async ({ expression, result, columns }) => {
      expect(valueIn(from, expression, columns)).toBe(result);
      const wanted = result.replace(/^error \w{5}$/, "error");
      const outcomes = targets.map((to) => outcomeOnTarget(expression, columns, { from, to }));
      for (const outcome of [...outcomes, await outcomeOnPostgres(expression, columns, from)]) {
        // A target may be more lenient, once the failure has been foreseen.
        if (wanted === "error" && outcome.codes.includes("always-fails")) continue;
        expect(outcome.result, outcome.sql).toBe(wanted);
      }
    },
  );
}
