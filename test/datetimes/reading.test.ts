import { describe, expect, test } from "vitest";
import { outcomeOnTarget, resultOf, valueIn } from "../support/one-row.js";
import { translated } from "../support/translation.js";
import { SPELLINGS } from "./examples.js";

const TARGETS = ["sql99", "mimer", "postgres"] as const;

describe("Firebird's spellings", () => {
  test.each(SPELLINGS)("'%s' as a %s is %s", (text, type, expected) => {
    const constant = `CAST('${text}' AS ${type})`;
    expect(valueIn("firebird3", constant).replace(/^error.*/, "error")).toBe(expected);
    expect(resultOf(constant, {}, { from: "firebird3", to: "sql99" })).toBe(expected);
  });

  test.each(SPELLINGS)("a column that holds '%s' is read as the %s %s", (text, type, expected) => {
    expect(
      resultOf(
        `CAST(txt AS ${type})`,
        { txt: ["CHAR(30)", `'${text}'`] },
        { from: "firebird3", to: "mimer" },
      ),
    ).toBe(expected);
  });

  test("NULL stays NULL", () => {
    expect(
      resultOf("CAST(txt AS DATE)", { txt: ["VARCHAR(9)", "NULL"] }, { from: "firebird3", to: "sql99" }),
    ).toBe("NULL");
  });
});

describe.each(TARGETS)("a string that meets a datetime, on %s", (to) => {
  const route = { from: "firebird3", to } as const;
  const columns = { d: ["DATE", "'4.12.2014'"], ts: ["TIMESTAMP", "'4.12.2014 11:37'"] } as Record<
    string,
    [string, string]
  >;

  test.each([
    "d < '31.08.2015'",
    "'12/3/14' < d",
    "d BETWEEN '1.12.2014' AND '12/5/2014'",
    "d IN ('1.1.2000', '4 dec 2014')",
    "CASE d WHEN '4.12.14' THEN TRUE ELSE FALSE END",
    "NULLIF(d, '4.12.2014') IS NULL",
    "ts > d AND ts < 'NOW'",
    "DATE '04.12.2014' = d AND TIMESTAMP '12/04/2014 11:37' = ts",
  ])("%s", (condition) => {
    expect(outcomeOnTarget(condition, columns, route)).toMatchObject({ result: "TRUE", codes: [] });
  });

  test("is converted itself, and the column is left alone", () => {
    const { last } = translated("SELECT 1 FROM t WHERE d < '31.08.2015'", route, "CREATE TABLE t (d DATE)");
    expect(last).toContain("WHERE d < DATE '2015-08-31'");
  });

  test("is reported where the other type is not known", () => {
    expect(translated("SELECT 1 FROM t WHERE d < '31.08.2015'", route).warnings).toContain("unknown-type");
  });
});

test("Firebird keeps its own spellings", () => {
  const sql = "SELECT CAST('04.12.14' AS DATE), TIME '1:2', CAST('now' AS TIMESTAMP) FROM rdb$database";
  expect(translated(sql, { from: "firebird", to: "firebird" })).toMatchObject({ last: sql, diagnostics: [] });
});

test("says which century a short year was given", () => {
  expect(
    translated("SELECT DATE '1.2.76' FROM rdb$database", { from: "firebird", to: "mimer" }).infos,
  ).toContain("two-digit-year");
});

test("a date that cannot be read is foreseen to fail", () => {
  expect(
    translated("SELECT CAST('30.02.2024' AS DATE) FROM rdb$database", { from: "firebird", to: "sql99" })
      .warnings,
  ).toEqual(["always-fails"]);
});

describe("the standard's spelling", () => {
  const route = { from: "sql99", to: "firebird3" } as const;

  test("is the only one in a literal", () => {
    expect(translated("VALUES DATE '04.12.2014'", route).errors).toEqual(["invalid-statement"]);
  });

  test.each([
    ["2024-2-3", "DATE", "2024-02-03"],
    ["03.02.2024", "DATE", "error"],
    ["today", "DATE", "error"],
    ["1:02:03.456789", "TIME(2)", "01:02:03.45"],
    ["1:02", "TIME", "error"],
    ["2024-02-03 10:00:00.9", "TIMESTAMP(0)", "2024-02-03 10:00:00"],
  ])("is the only one that Firebird takes from a column: '%s' as %s", (text, type, expected) => {
    expect(resultOf(`CAST(txt AS ${type})`, { txt: ["VARCHAR(30)", `'${text}'`] }, route)).toBe(expected);
  });
});

describe("the clock", () => {
  test.each([
    ["TIMESTAMP DEFAULT 'NOW'", "TIMESTAMP(4) DEFAULT LOCALTIMESTAMP(3)"],
    ["DATE DEFAULT 'NOW'", "DATE DEFAULT CURRENT_DATE"],
    ["DATE DEFAULT CURRENT_TIMESTAMP", "DATE DEFAULT CURRENT_DATE"],
    ["TIME DEFAULT CURRENT_TIME", "TIME(4) DEFAULT LOCALTIME"],
    ["DATE DEFAULT '01.02.2003'", "DATE DEFAULT DATE '2003-02-01'"],
  ])("%s stays a plain default", (column, expected) => {
    const { statements, warnings } = translated(`CREATE TABLE t (c ${column})`, {
      from: "firebird",
      to: "mimer",
    });
    expect({ statements, warnings }).toEqual({
      statements: [`CREATE TABLE t (c ${expected})`],
      warnings: [],
    });
  });

  test("does not stand still through a PostgreSQL transaction", () => {
    const { last } = translated("SELECT CURRENT_TIMESTAMP, CAST('now' AS TIMESTAMP) FROM rdb$database", {
      from: "firebird",
      to: "postgres",
    });
    expect(last).toMatch(/STATEMENT_TIMESTAMP\(\).*CLOCK_TIMESTAMP\(\)/i);
  });

  test("is reported where a routine measures time with it", () => {
    const measuring = `CREATE PROCEDURE p RETURNS (ms BIGINT) AS DECLARE t1 TIMESTAMP;
      BEGIN t1 = 'now'; ms = DATEDIFF(MILLISECOND FROM t1 TO CAST('now' AS TIMESTAMP)); END`;
    const stamping = "CREATE PROCEDURE p RETURNS (t1 TIMESTAMP) AS BEGIN t1 = 'now'; END";
    expect(translated(measuring, { from: "firebird", to: "sql99" }).warnings).toContain("clock-stands-still");
    expect(translated(stamping, { from: "firebird", to: "sql99" }).warnings).toEqual([]);
  });

  test("has no zone on Firebird 4 if it had none on Firebird 3", () => {
    expect(
      translated("SELECT CURRENT_TIMESTAMP FROM rdb$database", { from: "firebird3", to: "firebird4" }).last,
    ).toContain("LOCALTIMESTAMP");
  });
});
