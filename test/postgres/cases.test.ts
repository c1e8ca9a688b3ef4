// Runs every case that states its results. Those of Firebird's cases are the answers of Firebird 3.
import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { expect, test } from "vitest";
import { createTranslator, type Dialect } from "../../src/index.js";
import { root } from "../support/command.js";
import { NOW } from "../support/translation.js";
import { emptyDatabase } from "./engine.js";

const read = (file) => readFileSync(join(root, "test", file), "utf8");

const files = ["cases", "postgres/cases"]
  .flatMap((folder) =>
    readdirSync(join(root, "test", folder), { recursive: true }).map((name) => join(folder, String(name))),
  )
  .filter((file) => file.endsWith(".sql") && read(file).includes("-- expect:"));

/** In a case, a statement's terminator ends its line, and a routine stands between two SET TERMs. */
function* statementsOf(script: string) {
  let [terminator, lines] = [";", [] as string[]];
  for (const line of script.split("\n")) {
    const [code, expected] = line.split(" -- expect: ");
    const changed = /^SET TERM (\S+)/.exec(line);
    if (changed) terminator = changed[1];
    else if (!line.startsWith("--")) lines.push(code.trimEnd());
    if (!lines.at(-1)?.endsWith(terminator)) continue;
    yield { sql: lines.join("\n").slice(0, -terminator.length), expected };
    lines = [];
  }
}

/** Without the zeros that end a fraction: a result's scale is its type's. */
const plain = (cell: string) => cell.trimEnd().replace(/^([-\d: ]+)(?:(\.\d*[1-9])0*|\.0*)$/, "$1$2");

test.each(files)("%s gives its results on PostgreSQL", async (file) => {
  const from = basename(dirname(file)).replace("firebird", "firebird3") as Dialect;
  const translator = createTranslator({ from, to: "postgres", now: NOW });
  const run = await emptyDatabase();
  for (const { sql, expected } of statementsOf(read(file))) {
    const { statements, diagnostics } = translator.translate(sql);
    const flagged = diagnostics.filter(({ severity }) => severity !== "info");
    if (expected === "refused") {
      expect(flagged, sql).not.toEqual([]);
      continue;
    }
    expect(
      flagged.filter(({ severity }) => severity === "error"),
      sql,
    ).toEqual([]);
    if (expected === "error") {
      // Class 42 would mean that we wrote something that PostgreSQL cannot read.
      await expect(run(statements), sql).rejects.toMatchObject({ code: expect.not.stringMatching(/^42/) });
      continue;
    }
    const rows = await run(statements).catch((error) => expect.fail(`${error.message}\n${sql}`));
    if (expected === undefined) continue;
    const wanted =
      expected === "no rows" ? [] : expected.split(" ; ").map((row) => row.split(" | ").map(plain));
    expect(
      rows.map((row) => row.map(plain)),
      sql,
    ).toEqual(wanted);
  }
});
