import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createTranslator, translate, translateStream } from "../../src/index.js";
import { root } from "../support/command.js";

const route = { from: "firebird", to: "mimer" };
const shop = readFileSync(join(root, "examples/shop.sql"), "utf8");

test("statements know their kind and line, and diagnostics their column", () => {
  const { statements, diagnostics } = translate(
    "-- c\nCREATE TABLE t (a INT);\n\nDELETE FROM t; SELECT '😀' a b",
    route,
  );
  expect(statements.map(({ kind, line }) => [kind, line])).toEqual([
    ["definition", 2],
    ["data", 4],
  ]);
  expect(diagnostics).toMatchObject([{ severity: "error", code: "syntax-error", line: 4, column: 29 }]);
});

test("a translator keeps its catalog from call to call", () => {
  const translator = createTranslator({ ...route, schema: "CREATE DOMAIN day_type AS DATE" });
  translator.translate("CREATE TABLE t (d day_type)");
  expect(translator.translate("SELECT d + 1 AS e FROM t").sql).toContain("INTERVAL '1' DAY");
});

test("a fault in the schema is a warning on the first call", () => {
  const translator = createTranslator({ ...route, schema: "\nCREATE TABLE (" });
  expect(translator.translate("").diagnostics).toMatchObject([
    { code: "schema-not-read", message: expect.stringContaining("line 2 of the schema") },
  ]);
  expect(translator.translate("").diagnostics).toEqual([]);
});

test.each([
  [undefined, "must be an object"],
  [{ to: "mimer" }, "options.from is missing"],
  [{ ...route, to: "mimmer" }, "Did you mean mimer?"],
  [{ ...route, shema: "" }, "Did you mean schema?"],
  [{ ...route, now: new Date(Number.NaN) }, "valid Date"],
  [{ ...route, layout: { indent: -1 } }, "options.layout.indent"],
])("throws for the options %j", (options, message) => {
  expect(() => translate("", options)).toThrow(message);
});

describe("the streaming form", () => {
  async function streamed(whole, size) {
    const chunks = Array.from({ length: Math.ceil(whole.length / size) }, (_, n) =>
      whole.slice(n * size, (n + 1) * size),
    );
    const parts = [];
    for await (const part of translateStream(chunks, route)) parts.push(part);
    const all = (key) => parts.flatMap((part) => part[key]);
    return { sql: all("sql").join(""), statements: all("statements"), diagnostics: all("diagnostics") };
  }

  const sql = `${shop}-- 😀 é\nSELEC;`;
  test.each([
    ["text", sql],
    ["UTF-8", Buffer.from(sql)],
    ["UTF-16", Buffer.from(`\ufeff${sql}`, "utf16le")],
  ])("gives for %s what one call gives", async (_, whole) => {
    for (const size of [1, 333]) expect(await streamed(whole, size)).toEqual(translate(sql, route));
  });

  test("rejects bytes that are not Unicode", async () => {
    await expect(streamed(Buffer.from("COMMIT;\n'\xe9'", "latin1"), 4)).rejects.toThrow("Line 2");
  });
});

test.each([
  ["import", ["--input-type=module"], 'import { translate } from "equisql";'],
  ["require", [], 'const { translate } = require("equisql");'],
  ["require on an older Node", [], 'const { translate } = require("./dist/index.cjs");'],
])("the built package loads by %s", (_, flags, load) => {
  const program = `${load} process.stdout.write(translate("commit", ${JSON.stringify(route)}).sql)`;
  expect(
    spawnSync(process.execPath, [...flags, "-e", program], { cwd: root, encoding: "utf8" }),
  ).toMatchObject({
    stdout: "COMMIT;\n",
    stderr: "",
  });
});
