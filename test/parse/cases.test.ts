import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { sourceDialect } from "../../src/dialects/index.js";
import { ScriptReader } from "../../src/script/reader.js";
import { attempt } from "./support.js";

const folder = new URL("../cases/", import.meta.url);
const files = (["firebird", "mimer", "sql99"] as const).flatMap((dialect) =>
  readdirSync(new URL(dialect, folder)).map((file) => [dialect, file] as const),
);

test.each(files)("parses every statement of %s/%s", (dialect, file) => {
  const script = readFileSync(new URL(`${dialect}/${file}`, folder), "utf8");
  const statements = [...new ScriptReader(sourceDialect(dialect).client).end(script)].filter(
    ({ text, start, trailing }) => start < text.length && !trailing.join().includes("refused"),
  );
  expect(statements.length).toBeGreaterThan(10);
  expect(statements.flatMap(({ text }) => attempt(text, dialect).findings)).toEqual([]);
});
