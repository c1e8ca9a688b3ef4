import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { sourceDialect } from "../../src/dialects/index.js";
import { createTranslator } from "../../src/index.js";
import { ScriptReader } from "../../src/script/reader.js";
import { root } from "../support/command.js";

const TARGETS = ["firebird", "mimer", "sql99", "postgres"];
const ODD_TOKENS = [
  ..."' \" ( ) , ; . : ? -- /* @ ^ \0 \ud83d NULL END 0 -1 1e999 '' 99999999999999999999".split(" "),
];
const RUNS = Number(process.env.MUTATIONS ?? 400);

const tokensOf = (text) => text.match(/'[^']*'|\w+|\s+|[^]/g) ?? [];
const sortOf = (token) =>
  /^'/.test(token) ? "string" : /^\d/.test(token) ? "number" : /^[A-Z]/.test(token) ? "keyword" : "other";

function scriptsOf(from) {
  const folder = join(root, "test/cases", from);
  return readdirSync(folder)
    .sort()
    .map((name) => [
      ...new ScriptReader(sourceDialect(from).client).end(readFileSync(join(folder, name), "utf8")),
    ])
    .map((pieces) => pieces.map(({ text, start }) => text.slice(start)).filter(Boolean));
}

function mutated(text, edits, donors) {
  const tokens = tokensOf(text);
  for (const [edit, place, choice] of edits) {
    const solid = [...tokens.keys()].filter((index) => tokens[index].trim());
    const at = solid[place % solid.length] ?? 0;
    const pick = (choices) => choices[choice % choices.length];
    if (edit === "drop") tokens.splice(at, 1);
    else if (edit === "cut") tokens.length = at;
    else if (edit === "odd") tokens[at] = pick(ODD_TOKENS);
    // A token of the same sort often still parses, and so reaches the later stages.
    else tokens[at] = pick(donors.filter((donor) => sortOf(donor) === sortOf(tokens[at] ?? ""))) ?? "";
  }
  return tokens.join("");
}

test.each(["firebird", "mimer", "sql99"])(
  "damaged %s statements give diagnostics, and never a fault",
  (from) => {
    const scripts = scriptsOf(from);
    const translators = scripts.map((statements) => {
      const schema = statements.filter((sql) => /^CREATE/.test(sql)).join(";\n");
      return TARGETS.map((to) => createTranslator({ from, to, schema }));
    });
    const edit = fc.tuple(
      fc.constantFrom("drop", "cut", "odd", "swap", "swap", "swap", "swap"),
      fc.nat(),
      fc.nat(),
    );
    const donors = scripts.map((statements) => statements.flatMap(tokensOf).filter((token) => token.trim()));

    const faults = [];
    const samples = fc.sample(
      fc.tuple(fc.nat(), fc.nat(), fc.nat(3), fc.array(edit, { minLength: 1, maxLength: 2 })),
      { seed: 3, numRuns: RUNS, unbiased: true },
    );
    for (const [script, statement, target, edits] of samples) {
      const index = script % scripts.length;
      const sql = mutated(scripts[index][statement % scripts[index].length], edits, donors[index]);
      const { diagnostics } = translators[index][target].translate(sql);
      const fault = diagnostics.find(
        ({ code, line, column }) => code === "internal-error" || !(line >= 1 && column >= 1),
      );
      if (fault) faults.push(`${TARGETS[target]}: ${sql}: ${fault.message}`);
    }
    expect(faults).toEqual([]);
  },
);
