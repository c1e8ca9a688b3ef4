import { describe, expect, test } from "vitest";
import { evaluate } from "../../src/index.js";
import { type Columns, outcomeOnTarget, run, valueIn } from "../support/one-row.js";
import { translated } from "../support/translation.js";
import { expectEverywhere } from "./support.js";

const x = (type: string, value: string): Columns => ({ x: [type, value] });

describe("from Firebird", () => {
  test.each([
    ["CAST(x AS INTEGER)", "NUMERIC(9,3)", "2.5", "3"],
    ["CAST(x AS INTEGER)", "NUMERIC(9,3)", "-2.5", "-3"],
    ["CAST(x AS NUMERIC(9,2))", "NUMERIC(9,3)", "0.494", "0.49"],
    ["CAST(x AS SMALLINT)", "INTEGER", "32768", "error"],
    ["CAST(x AS NUMERIC(9,2))", "DOUBLE PRECISION", "1.005e0", "1.01"],
    ["CAST(x AS INTEGER)", "FLOAT", "0.499999e0", "1"],
    ["CAST(x AS NUMERIC(9,2))", "VARCHAR(30)", "' -2.4449999999 '", "-2.44"],
    ["CAST(x AS INTEGER)", "CHAR(9)", "'15e-1'", "2"],
    ["CAST(x AS INTEGER)", "VARCHAR(9)", "'1 2'", "error"],
    ["x", "INTEGER", "1.9", "2"],
    ["x", "NUMERIC(5,2)", "123456.78", "123456.78"],
    ["x / 3", "NUMERIC(9,2)", "2", "0.66"],
    ["x / 3.00", "NUMERIC(9,2)", "1", "0.3333"],
    ["x / 2", "INTEGER", "-7", "-3"],
    ["1 / x", "INTEGER", "0", "error"],
    ["MOD(x, 2)", "NUMERIC(9,1)", "7.5", "0"],
    ["MOD(x, 4)", "INTEGER", "-7", "-3"],
    ["ROUND(x, -2)", "NUMERIC(9,1)", "1250.5", "1300"],
    ["TRUNC(x, filler)", "NUMERIC(9,3)", "-2.599", "-2.5"],
    ["ROUND(x, 2)", "DOUBLE PRECISION", "2.675e0", "2.68"],
    ["FLOOR(x)", "NUMERIC(9,1)", "-2.5", "-3"],
    ["ABS(x)", "SMALLINT", "-32768", "32768"],
    ["SIGN(x * 2)", "NUMERIC(9,2)", "-0.01", "-1"],
    ["x + 0xFFFFFFFF + 0x0FFFFFFFF", "INTEGER", "1", "4294967295"],
    ["BIN_AND(x, -2, 0x7F)", "BIGINT", "-9223372036854775807", "0"],
    ["BIN_XOR(x, 5)", "INTEGER", "-7", "-4"],
    ["BIN_SHL(x, 63)", "INTEGER", "3", "-9223372036854775808"],
    ["BIN_SHR(x, 1)", "INTEGER", "-7", "-4"],
    ["'[' || x || ']'", "NUMERIC(9,3)", "-0.5", "[-0.500]"],
    ["'[' || ROUND(x, 1) || ']'", "NUMERIC(9,3)", "2.567", "[2.6]"],
    ["'[' || ROUND(x, 2) || ']'", "DOUBLE PRECISION", "2.5e0", "[2.50]"],
    ["'[' || x || ']'", "BOOLEAN", "TRUE", "[TRUE]"],
    ["CAST(x AS VARCHAR(3))", "INTEGER", "1234", "error"],
    ["x = '2.4'", "INTEGER", "2", "TRUE"],
    ["x = 0.1", "FLOAT", "0.1", "TRUE"],
  ])("%s, of the %s %s, is %s", (expression, type, value, result) => {
    expectEverywhere("firebird", expression, x(type, value), result);
  });

  test.each([
    ["DOUBLE PRECISION", "0.5e0", "0.5000000000000000"],
    ["DOUBLE PRECISION", "-1.5e100", "-1.500000000000000e+100"],
    ["DOUBLE PRECISION", "1e15", "1000000000000000."],
    ["DOUBLE PRECISION", "1e-4", "0.0001000000000000000"],
    ["DOUBLE PRECISION", "1e-5", "1.000000000000000e-05"],
    ["DOUBLE PRECISION", "0", "0.000000000000000"],
    ["FLOAT", "0.1", "0.10000000"],
  ])("the %s %s is spelled %s, with a warning of its last digit", (type, value, text) => {
    expect(valueIn("firebird", "x || ''", x(type, value))).toBe(text);
    expect(outcomeOnTarget("x || ''", x(type, value), { from: "firebird", to: "sql99" })).toMatchObject({
      result: text,
      codes: ["float-text"],
    });
  });

  test.each(["firebird", "mimer", "sql99"] as const)(
    "SQL dialect 1 divides and adds text in floats, also on %s",
    (to) => {
      const script = `SET SQL DIALECT 1; CREATE TABLE t (i INTEGER, s VARCHAR(5)); INSERT INTO t VALUES (1, '2');
      SELECT i / 2 + s FROM t;`;
      const { statements, warnings } = translated(script, { from: "firebird", to });
      expect(run(statements, to)).toBe("2.5");
      expect(warnings).toEqual([]);
    },
  );

  test("INT128 and DECFLOAT keep their digits", () => {
    const value = (expression: string) => evaluate(expression, { dialect: "firebird4" });
    expect(value("9223372036854775807 * 10")).toMatchObject({
      value: "92233720368547758070",
      type: "INT128",
    });
    expect(value("CAST(1 AS DECFLOAT(16)) / 3")).toMatchObject({ value: `0.${"3".repeat(34)}` });
    expect(evaluate("9223372036854775807 * 10", { dialect: "firebird3" })).toMatchObject({
      sqlState: "22003",
    });
  });
});

describe("from Mimer", () => {
  test.each([
    ["x", "INTEGER", "1.9", "1"],
    ["CAST(x AS DECIMAL(5,1))", "DECIMAL(6,3)", "-2.999", "-2.9"],
    ["CAST(x AS INTEGER)", "DOUBLE PRECISION", "2.75E0", "3"],
    ["CAST(x AS DECIMAL(9,2))", "DOUBLE PRECISION", "1.005E0", "1.00"],
    ["CAST(x AS DECIMAL(3,2))", "VARCHAR(9)", "'1.149'", "1.14"],
    ["CAST(x AS INTEGER(2))", "INTEGER", "100", "error"],
    ["x / 3", "DECIMAL(4,1)", "2", "0.666666666666"],
    ["x % 4", "INTEGER", "-7", "-3"],
    ["x << 40", "INTEGER(2)", "-7", "-7696581394432"],
    ["CAST(x AS INTEGER)", "VARBINARY(4)", "X'FFF0'", "-16"],
    ["CAST(x AS BINARY(2))", "INTEGER", "-7", "FFF9"],
    ["CAST(x AS BINARY(1))", "INTEGER", "128", "error"],
    ["COALESCE(x, 0.001)", "INTEGER", "2147483647", "2147483647.000"],
    ["WIDTH_BUCKET(x, 0, 20, 4)", "DECIMAL(4,1)", "10.9", "3"],
  ])("%s, of the %s %s, is %s", (expression, type, value, result) => {
    expectEverywhere("mimer", expression, x(type, value), result);
  });
});

test("what returns to Firebird still reaches its 64 bits", () => {
  const script =
    "CREATE TABLE t (x NUMERIC(18,6)); INSERT INTO t VALUES (9000000000000.000001); SELECT x / 3 FROM t;";
  const there = translated(script, { from: "firebird", to: "mimer" });
  const back = translated(there.sql, { from: "mimer", to: "firebird" });
  expect(run(back.statements, "firebird3")).toBe("3000000000000.000000");
});
