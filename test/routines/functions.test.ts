import { describe, expect, test } from "vitest";
import { run } from "../support/one-row.js";
import { translated } from "../support/translation.js";

const ONE_ROW = "CREATE TABLE one (n INTEGER);";

/** What the call gives after the function has been translated, printed and read again. */
function resultOn(to, from, definition, call) {
  const { statements, errors, warnings } = translated(`${ONE_ROW} ${definition}; SELECT ${call} FROM one`, {
    from,
    to,
  });
  expect([...errors, ...warnings].filter((code) => code !== "always-fails")).toEqual([]);
  return run(statements, to).replace(/^error \w{5}$/, "error");
}

describe.each(["sql99", "mimer"])("PSQL functions in %s", (to) => {
  const result = (definition, call) => resultOn(to, "firebird3", definition, call);

  test("a parameter can be assigned to", () => {
    const digitSum = `CREATE FUNCTION f (n INTEGER) RETURNS INTEGER AS DECLARE total INTEGER = 0; BEGIN
      WHILE (n > 0) DO BEGIN total = total + MOD(n, 10); n = n / 10; END RETURN total; END`;
    expect(result(digitSum, "f(1234)")).toBe("10");
  });

  test("EXIT and the end of the body give NULL", () => {
    const partial = `CREATE FUNCTION f (n INTEGER) RETURNS INTEGER AS BEGIN
      IF (n = 1) THEN EXIT; IF (n = 2) THEN RETURN 20; END`;
    expect(["f(1)", "f(2)", "f(3)"].map((call) => result(partial, call))).toEqual(["NULL", "20", "NULL"]);
  });

  test("arguments, assignments and results are rounded as in Firebird", () => {
    const rounding = `CREATE FUNCTION f (price NUMERIC(9,1)) RETURNS INTEGER AS DECLARE whole INTEGER; BEGIN
      whole = price; RETURN whole + price; END`;
    expect(result(rounding, "f(2.45)")).toBe("6");
  });

  test("BREAK and CONTINUE mean the innermost loop", () => {
    const loops = `CREATE FUNCTION f RETURNS INTEGER AS DECLARE i INTEGER = 0; DECLARE total INTEGER = 0; BEGIN
      WHILE (i < 9) DO BEGIN i = i + 1; IF (i = 2) THEN CONTINUE;
        WHILE (TRUE) DO BEGIN total = total + i; BREAK; END IF (i = 4) THEN LEAVE; END RETURN total; END`;
    expect(result(loops, "f()")).toBe("8");
  });

  test("a variable keeps its domain's default and check", () => {
    const checked = `CREATE DOMAIN positive AS INTEGER DEFAULT 7 CHECK (VALUE > 0);
      CREATE FUNCTION f (n INTEGER) RETURNS INTEGER AS DECLARE rest positive; BEGIN rest = rest - n; RETURN rest; END`;
    expect(["f(2)", "f(7)"].map((call) => result(checked, call))).toEqual(["5", "error"]);
  });

  test("a variable's collation decides its comparisons", () => {
    const folding = `CREATE FUNCTION f RETURNS INTEGER AS DECLARE v VARCHAR(4) COLLATE UNICODE_CI = 'Ab'; BEGIN
      IF (v = 'aB') THEN RETURN 1; RETURN 0; END`;
    const { statements } = translated(`${ONE_ROW} ${folding}; SELECT f() FROM one`, {
      from: "firebird3",
      to,
    });
    expect(run(statements, to)).toBe("1");
  });

  test("calls pass the defaults, and reach subroutines and packages", () => {
    const nested = `CREATE PACKAGE p AS BEGIN FUNCTION f (n INTEGER = 4) RETURNS INTEGER; END;
      CREATE PACKAGE BODY p AS BEGIN FUNCTION f (n INTEGER) RETURNS INTEGER AS
        DECLARE FUNCTION square (k INTEGER) RETURNS INTEGER AS BEGIN RETURN k * k; END
        BEGIN RETURN square(n); END END`;
    expect(result(nested, "p.f()")).toBe("16");
  });
});

describe("SQL/PSM functions in Firebird", () => {
  const result = (body, call, clauses = "") =>
    resultOn("firebird3", "sql99", `CREATE FUNCTION f (n INTEGER) RETURNS INTEGER ${clauses} ${body}`, call);

  test("ITERATE in REPEAT goes to the test", () => {
    const body = `BEGIN DECLARE i, total INTEGER DEFAULT 0;
      turn: REPEAT SET i = i + 1; IF i = n THEN ITERATE turn; END IF; SET total = total + i; UNTIL i >= 3 END REPEAT turn;
      RETURN total; END`;
    expect(["f(2)", "f(3)"].map((call) => result(body, call))).toEqual(["4", "3"]);
  });

  test("an inner variable hides an outer one, and starts anew on each turn", () => {
    const body = `BEGIN DECLARE i, total INTEGER DEFAULT 0;
      WHILE i < 2 DO SET i = i + 1;
        inner_block: BEGIN DECLARE n INTEGER DEFAULT 10; SET n = n + i; SET total = total + n; LEAVE inner_block; SET total = 0; END inner_block;
      END WHILE; RETURN total + n; END`;
    expect(result(body, "f(100)")).toBe("123");
  });

  test("a CASE without a match fails, and so does the end of the body", () => {
    const body = "BEGIN CASE n + 1 WHEN 1 THEN RETURN 10; WHEN 2 THEN BEGIN END; END CASE; END";
    expect(["f(0)", "f(1)", "f(2)"].map((call) => result(body, call))).toEqual(["10", "error", "error"]);
  });

  test("a row assignment reads all its values first", () => {
    const body =
      "BEGIN DECLARE a INTEGER DEFAULT 1; DECLARE b INTEGER DEFAULT 2; SET (a, b) = (b, a); RETURN a * 10 + b; END";
    expect(result(body, "f(0)")).toBe("21");
  });

  test("RETURNS NULL ON NULL INPUT skips the body", () => {
    expect(result("RETURN COALESCE(n, 5)", "f(NULL)", "RETURNS NULL ON NULL INPUT")).toBe("NULL");
  });

  test("Mimer's ROW variable becomes a variable a field", () => {
    const definition = `CREATE FUNCTION f () RETURNS INTEGER BEGIN DECLARE r ROW (a INTEGER, b INTEGER);
      SET r = (3, 4); SET r.a = r.a * r.b; RETURN r.a; END`;
    expect(resultOn("firebird3", "mimer", definition, "f()")).toBe("12");
  });
});

test.each(["sql99", "mimer", "firebird3"])(
  "an SQL/PSM function that ends without RETURN fails in %s",
  (to) => {
    const partial =
      "CREATE FUNCTION f (n INTEGER) RETURNS INTEGER BEGIN IF n = 1 THEN RETURN 10; END IF; END";
    expect(["f(1)", "f(2)"].map((call) => resultOn(to, "sql99", partial, call))).toEqual(["10", "error"]);
  },
);
