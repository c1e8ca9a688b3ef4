import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { sourceDialect, trusted } from "../../src/dialects/index.js";
import { printStatement } from "../../src/print/index.js";
import { ScriptReader } from "../../src/script/reader.js";
import { expressions, node } from "./expressions.js";
import { changes, definitions, queries, routines } from "./statements.js";
import { parse, shape } from "./support.js";

const layouts = fc.record({
  lineWidth: fc.constantFrom(20, 100),
  keywordCase: fc.constantFrom("upper", "lower"),
});

function selecting(value) {
  const select = { kind: "select", items: [{ kind: "selectItem", value }], from: [] };
  return { kind: "selectStatement", query: { kind: "query", body: select } };
}

describe.each(["firebird3", "firebird5", "mimer", "sql99"])("printing and parsing again in %s", (name) => {
  const dialect = trusted(sourceDialect(name));

  test.each([
    ["expressions", 250, expressions(dialect, 3).map(selecting)],
    ["queries", 25, node("selectStatement", { query: queries(dialect, 1) })],
    ["changes of rows", 60, changes(dialect)],
    ["definitions", 100, definitions(dialect)],
    ["routines", 25, routines(dialect)],
  ])("gives the same %s", (_what, numRuns, statements) => {
    const property = fc.property(statements, layouts, (statement, layout) => {
      const sql = printStatement(statement, dialect, layout);
      expect(shape(parse(sql, dialect)), sql).toEqual(shape(statement));
    });
    fc.assert(property, { seed: 1999, numRuns });
  });
});

const folder = new URL("../cases/", import.meta.url);

test.each(["firebird", "mimer", "sql99"])("the cases of %s come back as the same trees", (name) => {
  const dialect = trusted(sourceDialect(name));
  const pieces = readdirSync(new URL(name, folder))
    .flatMap((file) => [
      ...new ScriptReader(dialect.client).end(readFileSync(new URL(`${name}/${file}`, folder), "utf8")),
    ])
    .filter((piece) => piece.start < piece.text.length && !piece.trailing.includes("-- expect: refused"));
  expect(pieces.length).toBeGreaterThan(50);
  for (const { text } of pieces) {
    const tree = parse(text, dialect);
    expect(shape(parse(printStatement(tree, dialect), dialect))).toEqual(shape(tree));
  }
});
