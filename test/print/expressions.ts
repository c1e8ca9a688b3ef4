// Random trees, in the shape that the parser gives them.
import fc from "fast-check";
import type { Dialect } from "../../src/dialects/index.js";

export const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
export const flag = fc.constantFrom(undefined, true);
export const some = (arbitrary, minLength = 1) =>
  fc.array(arbitrary, { minLength, maxLength: minLength + 2 });
export const one = fc.constantFrom;
export const node = (kind, fields = {}) => fc.record({ kind: fc.constant(kind), ...fields });

/** Picks what the dialect has: `when` for a field, `among` for alternatives as [feature, choice] or a choice. */
export function gates(dialect: Dialect) {
  const { has } = dialect.features;
  return {
    has,
    when: (feature, arbitrary) => (has(feature) ? maybe(arbitrary) : fc.constant(undefined)),
    among: (...choices) =>
      choices.flatMap((each) => (!Array.isArray(each) ? [each] : has(each[0]) ? [each[1]] : [])),
  };
}

export function names(dialect: Dialect) {
  const plain = one("a", "b", "Total", "t1", "unit_price").map((text) => ({
    kind: "name",
    text,
    key: text.toUpperCase(),
  }));
  const quoted = one("SELECT", "ORDER", "two words", 'say "hi"', "--", "1ST", "a'b").map((text) => ({
    kind: "name",
    text,
    key: dialect.syntax.quotesKeepCase ? text : text.toUpperCase(),
    quoted: true,
  }));
  const name = fc.oneof({ arbitrary: plain, weight: 3 }, quoted);
  return { name, object: (space) => node("objectName", { space: fc.constant(space), name }) };
}

export const text = fc
  .array(one("a", " ", "'", '"', "\n", "\r\n", "\\", "--", "/*", "*/", ";", "é", "?"), { maxLength: 6 })
  .map((parts) => parts.join(""));
export const count = fc.nat(99).map((value) => ({ kind: "number", text: String(value) }));

const qualifier = one(
  { start: "day", end: "day" },
  { start: "year", end: "month", leading: 3 },
  { start: "hour", end: "second", leading: 4, fraction: 2 },
  { start: "second", end: "second", leading: 5, fraction: 1 },
);

export function types(dialect: Dialect) {
  const { among, when } = gates(dialect);
  const builtin = (words, fields = {}) => node("builtinType", { word: one(...words), ...fields });
  const size = fc.integer({ min: 1, max: 18 });
  return fc.oneof(
    ...among(
      builtin(["SMALLINT", "INTEGER", "BIGINT", "DOUBLE PRECISION", "BOOLEAN", "DATE", "BLOB"]),
      builtin(["NUMERIC", "DECIMAL"], { size, scale: maybe(fc.nat(1)) }),
      builtin(["CHAR", "VARCHAR"], { size, characterSet: when("characterSet", one("UTF8")) }),
      builtin(["NCHAR", "NVARCHAR"], { size }),
      builtin(["TIME", "TIMESTAMP"], {
        size: when("datetimePrecision", fc.nat(6)),
        zoned: when("timeZone", one(true)),
      }),
      ["blobSubType", builtin(["BLOB"], { subType: one(0, 1, -5), segmentSize: maybe(size) })],
      ["sizeMultiplier", builtin(["BLOB", "CLOB"], { size, multiplier: one("K", "M") })],
      ["type INTERVAL", builtin(["INTERVAL"], { qualifier })],
      node("namedType", { name: names(dialect).object("domain") }),
    ),
  );
}

export function literals(dialect: Dialect) {
  const { among, when } = gates(dialect);
  return fc.oneof(
    ...among(
      node("number", { text: one("0", "42", "0.50", "1e3", "2.5E-3", ".5") }),
      node("string", { value: text, national: when("nationalString", one(true)) }),
      node("binaryString", { hex: one("", "CAFE") }),
      node("boolean", { value: one(true, false) }),
      node("null"),
      one({ kind: "datetime", word: "DATE", text: "2024-02-29" }),
      ["type INTERVAL", node("interval", { negated: flag, text: one("1", "-2"), qualifier })],
    ),
  );
}

/** Expressions over `inner` ones and `query`. */
export function operations(dialect: Dialect, inner, query) {
  const { among, when } = gates(dialect);
  const { object } = names(dialect);
  const pair = { left: inner, right: inner };
  const negated = flag;
  const operator = one("=", "<>", "<", "<=", ">", ">=");
  const unit = one("YEAR", "DAY", "SECOND");
  // A chain is one node, so none holds another of its own kind.
  const chain = (kind, operator?) =>
    some(
      inner.filter((each) => each.kind !== kind || each.operator !== operator),
      2,
    ).map((operands) => ({ kind, operator, operands }));
  const bitOperators = among(
    ["remainderOperator", "%"],
    ["xorOperator", "^"],
    ...["&", "|", "<<", ">>"].map((each) => ["bitOperators", each]),
  );
  const binary = node("binary", { operator: one("+", "-", "*", "/", ...bitOperators), ...pair });
  const window = node("window", {
    partitionBy: maybe(some(inner)),
    orderBy: maybe(some(node("sortKey", { value: inner, descending: flag }))),
  });
  return among(
    binary,
    binary,
    node("unary", { operator: one(...among("+", "-", ["bitOperators", "~"])), operand: inner }),
    chain("concat"),
    chain("logical", "AND"),
    chain("logical", "OR"),
    node("not", { operand: inner }),
    node("comparison", { operator, ...pair }),
    node("isDistinct", { negated, ...pair }),
    node("is", { negated, operand: inner, test: one("NULL", "TRUE", "FALSE", "UNKNOWN") }),
    node("between", {
      negated,
      operand: inner,
      low: inner,
      high: inner,
      symmetric: when("betweenSymmetric", one(true)),
    }),
    node("inList", { negated, operand: inner, items: some(inner) }),
    node("pattern", {
      negated,
      operator: one(...among("LIKE", ["similarTo", "SIMILAR TO"])),
      operand: inner,
      pattern: inner,
      escape: maybe(inner),
    }),
    [
      "containing",
      node("pattern", {
        negated,
        operator: one("CONTAINING", "STARTING WITH"),
        operand: inner,
        pattern: inner,
      }),
    ],
    node("collate", { operand: inner, collation: object("collation") }),
    node("cast", { operand: inner, to: types(dialect) }),
    node("case", {
      operand: maybe(inner),
      branches: some(node("when", { test: inner, result: inner })),
      otherwise: maybe(inner),
    }),
    node("coalesce", { operands: some(inner, 2) }),
    node("nullIf", pair),
    node("substring", { operand: inner, start: inner, length: maybe(inner) }),
    node("overlay", { operand: inner, replacement: inner, start: inner, length: maybe(inner) }),
    node("trim", {
      side: maybe(one("LEADING", "TRAILING", "BOTH")),
      characters: maybe(inner),
      operand: inner,
    }),
    node("position", { sought: inner, operand: inner, start: when("positionStart", inner) }),
    node("extract", { field: unit, operand: inner }),
    ["dateAdd", node("dateAdd", { unit, amount: inner, operand: inner })],
    ["dateDiff", node("dateDiff", { unit, from: inner, to: inner })],
    ["qualifiedDifference", node("qualifiedDifference", { ...pair, qualifier })],
    ["atTimeZone", node("atTimeZone", { operand: inner, zone: maybe(inner) })],
    ["rowValue", node("row", { items: some(inner, 2) })],
    node("functionCall", { name: object("function"), arguments: some(inner, 0) }),
    node("aggregate", {
      name: one("SUM", "COUNT"),
      arguments: fc.tuple(inner),
      distinct: flag,
      over: when("window", window),
    }),
    node("nextValue", { sequence: object("sequence"), step: when("sequenceStep", inner) }),
    ...(query
      ? [
          node("subquery", { query }),
          node("inQuery", { negated, operand: inner, query }),
          node("quantified", { operator, quantifier: one("ANY", "ALL"), left: inner, query }),
          node("queryTest", {
            test: one(...among("EXISTS", ["singular", "SINGULAR"], ["uniquePredicate", "UNIQUE"])),
            query,
          }),
        ]
      : []),
  );
}

export function expressions(dialect: Dialect, depth: number, query?) {
  const leaf = fc.oneof(
    literals(dialect),
    node("reference", { parts: fc.array(names(dialect).name, { minLength: 1, maxLength: 2 }) }),
    one(
      { kind: "parameter" },
      { kind: "context", word: "CURRENT_DATE" },
      { kind: "context", word: "LOCALTIME", precision: 2 },
    ),
  );
  if (depth === 0) return leaf;
  const compound = fc.oneof(...operations(dialect, expressions(dialect, depth - 1, query), query));
  return fc.oneof(leaf, { arbitrary: compound, weight: 3 });
}
