import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { sampleCalls } from "../../scripts/samples/functions.js";
import { SOURCES, translateSample } from "../../scripts/samples/index.js";
import { SAMPLE_STATEMENTS } from "../../scripts/samples/statements.js";
import { SAMPLE_TYPES } from "../../scripts/samples/types.js";
import { datetimeSignatures } from "../../src/analyze/datetimes/index.js";
import { generalSignatures } from "../../src/analyze/functions/index.js";
import { numberSignatures } from "../../src/analyze/numbers/index.js";
import { stringSignatures } from "../../src/analyze/strings/index.js";
import { builtinsOf } from "../../src/dialects/function-names.js";
import { sourceDialect, TARGET_NAMES } from "../../src/dialects/index.js";

const signatures = { ...numberSignatures, ...datetimeSignatures, ...stringSignatures, ...generalSignatures };
const page = readFileSync(new URL("../../docs/dialects.md", import.meta.url), "utf8");

test.each(TARGET_NAMES)("every function of %s has a signature", (name) => {
  const lacking = [...builtinsOf(sourceDialect(name))].filter(([, meaning]) => !(meaning in signatures));
  expect(lacking).toEqual([]);
});

describe.each(SOURCES)("%s", (source) => {
  test("every function has a row in the documentation", () => {
    const section = page.split(`## Functions of ${sourceDialect(source).title}\n`)[1].split("\n## ")[0];
    const lacking = sampleCalls(source).filter(
      (call) => !section.includes(`| \`${call.replaceAll("|", "\\|")}\` |`),
    );
    expect(lacking).toEqual([]);
  });

  test("every sample is valid in its own dialect", () => {
    const samples = [
      ...sampleCalls(source).map((call) => `SELECT ${call} FROM t`),
      ...SAMPLE_TYPES[source].map((type) => `CREATE TABLE w (c ${type})`),
      ...Object.values(SAMPLE_STATEMENTS[source]),
    ];
    const target = source === "firebird" ? "firebird5" : source;
    const faults = samples.flatMap((sql) =>
      translateSample(sql, source, target)
        .diagnostics.filter(({ severity, code }) => severity === "error" && code !== "no-equivalent")
        .map(({ message }) => `${sql}: ${message}`),
    );
    expect(faults).toEqual([]);
  });
});
