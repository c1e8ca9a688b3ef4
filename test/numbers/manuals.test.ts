// The values that the Firebird and Mimer manuals give for their examples.
import { describe, expect, test } from "vitest";
import { evaluate } from "../../src/index.js";
import { valueIn } from "../support/one-row.js";
import { translated } from "../support/translation.js";
import { expectEverywhere } from "./support.js";

describe("Firebird", () => {
  test("turns a number into text for ||", () => {
    expectEverywhere("firebird", "n || ' days'", { n: ["INTEGER", "30"] }, "30 days");
  });

  test("adds text only in SQL dialect 1", () => {
    expect(evaluate("2 + '1'", { dialect: "firebird", sqlDialect: 1 })).toMatchObject({ value: "3" });
    expect(evaluate("2 + '1'", { dialect: "firebird" })).toMatchObject({ ok: false, sqlState: "42000" });
    expectEverywhere("firebird", "2 + CAST('1' AS SMALLINT)", {}, "3");
  });

  test.each([
    ["' true '", "TRUE"],
    ["'False'", "FALSE"],
    ["'yes'", "error"],
    ["'unknown'", "error"],
  ])("reads %s as the boolean %s", (text, value) => {
    expectEverywhere("firebird", "CAST(word AS BOOLEAN)", { word: ["VARCHAR(9)", text] }, value);
  });

  test.each([
    "CAST(1 AS DATE)",
    "CAST(1 AS BOOLEAN)",
    "CAST(TRUE AS INTEGER)",
    "CAST(CURRENT_DATE AS TIME)",
    "CAST(CURRENT_TIME AS DOUBLE PRECISION)",
  ])("has no %s", (cast) => {
    const { errors, diagnostics } = translated(`SELECT ${cast} FROM rdb$database`, {
      from: "firebird",
      to: "sql99",
    });
    expect(errors).toEqual(["illegal-cast"]);
    expect(diagnostics[0].message).toContain("it can only become");
  });
});

describe("Mimer", () => {
  test.each([
    ["9 | 3", "11"],
    ["CAST(X'0F23' AS INT) & CAST(X'FFF0' AS INT)", "3872"],
    ["CAST(CAST(X'0F23' AS INT) & CAST(X'FFF0' AS INT) AS BINARY(4))", "00000F20"],
    ["CAST(~(1 << 7) AS BINARY(8))", "FFFFFFFFFFFFFF7F"],
    ["NOT FALSE = TRUE", "TRUE"],
    ["64 | 47 & 46 | 8 = 110", "TRUE"],
    ["~10 + 5 * 8", "29"],
    ["1 / 2 * 10", "0"],
    ["1 + 3 * 15 % 2 * 4", "5"],
    ["1.0 / 3", "0.33333333333333"],
    ["CAST('1.141' AS DECIMAL(3,2))", "1.14"],
    ["1 = 1.0", "TRUE"],
    ["2 < 2.3E0", "TRUE"],
    ["35.3 = 035.300", "TRUE"],
    ["35.3 > 3.5E1", "TRUE"],
    ["CAST(1 AS REAL) = 1", "TRUE"],
    ["CAST(1.1 AS REAL) <> 1", "TRUE"],
    ["CAST(1.1 AS REAL) = 1.1", "TRUE"],
    ["CAST(1.1 AS REAL) <> 1.10000000", "TRUE"],
    ["CAST(1.1 AS REAL) = 1.10000002", "TRUE"],
    ["FALSE < TRUE", "TRUE"],
  ])("%s is %s", (expression, value) => expectEverywhere("mimer", expression, {}, value));

  const TARGETS = ["INTEGER", "SMALLINT", "DECIMAL(9,2)", "FLOAT(8)", "REAL"];
  const OVERFLOW = "error 22003";

  test.each([
    ["INTEGER(6)", "987654", [987654, OVERFLOW, 987654, 987654, 987654]],
    ["DECIMAL(6,3)", "987.654", [987, 987, 987.65, 987.654, Math.fround(987.654)]],
    ["FLOAT(6)", "9.87654E5", [987654, OVERFLOW, 987654, 987654, 987654]],
    ["FLOAT(6)", "9.87654E49", [OVERFLOW, OVERFLOW, OVERFLOW, 9.87654e49, OVERFLOW]],
    ["FLOAT(6)", "9.87654E-49", [0, 0, 0, 9.87654e-49, 0]],
    ["REAL", "0.3E0", [0, 0, 0.3, 0.30000001, Math.fround(0.3)]],
  ])("stores the %s %s", (type, value, stored) => {
    const found = TARGETS.map((target) =>
      valueIn("mimer", "kept", { kept: [target, `CAST(${value} AS ${type})`] }),
    );
    expect(found.map((text) => (text === OVERFLOW ? text : Number(text)))).toEqual(stored);
  });

  test.each([
    ["DOUBLE PRECISION", "REAL", "DOUBLE PRECISION"],
    ["DOUBLE PRECISION", "INTEGER", "DOUBLE PRECISION"],
    ["REAL", "SMALLINT", "REAL"],
    ["INTEGER", "SMALLINT", "INTEGER"],
    ["INTEGER", "BIGINT", "BIGINT"],
    ["SMALLINT", "DECIMAL(10,4)", "DECIMAL(10,4)"],
    ["INTEGER", "DECIMAL(10,4)", "DECIMAL(14,4)"],
    // The manual's example has 9 digits here, against its own formula.
    ["DECIMAL(9,2)", "DECIMAL(6,4)", "DECIMAL(11,4)"],
    ["FLOAT(8)", "INTEGER(12)", "FLOAT(12)"],
  ])("joins %s and %s as %s", (left, right, type) => {
    expect(evaluate(`COALESCE(CAST(1 AS ${left}), CAST(1 AS ${right}))`, { dialect: "mimer" })).toMatchObject(
      { type },
    );
  });

  test.each([
    ["0042", "INTEGER(4)"],
    ["0.50", "DECIMAL(3,2)"],
    ["12 + 345", "INTEGER(4)"],
    ["1.5 * 2.25", "DECIMAL(5,3)"],
    ["1.0 / 3", "DECIMAL(15,14)"],
  ])("gives %s the type %s", (expression, type) => {
    expect(evaluate(expression, { dialect: "mimer" })).toMatchObject({ type });
  });
});
