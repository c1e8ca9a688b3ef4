import { describe, expect, test } from "vitest";
import { evaluate } from "../../src/index.js";
import { type Columns, outcomeOnTarget, resultOf, valueIn } from "../support/one-row.js";
import { translated } from "../support/translation.js";
import { STANDARD_COLUMNS as COLUMNS, STANDARD_RESULTS as RESULTS } from "./examples.js";

test.each(RESULTS)("the standard gives %s as %s", (expression, expected) => {
  expect(valueIn("sql99", expression, COLUMNS).replace(/^error.*/, "error")).toBe(expected);
});

describe.each(["firebird3", "mimer"] as const)("on %s", (to) => {
  const route = { from: "sql99", to } as const;

  test.each(RESULTS)("%s is %s", (expression, expected) => {
    expect(outcomeOnTarget(expression, COLUMNS, route)).toMatchObject({ result: expected, codes: [] });
  });

  test.each([
    ["YEAR", "12"],
    ["MONTH", "12"],
    ["YEAR TO MONTH", "1-11"],
    ["DAY", "12"],
    ["HOUR", "30"],
    ["MINUTE", "90"],
    ["SECOND(2,1)", "90.5"],
    ["DAY TO HOUR", "1 23"],
    ["DAY TO MINUTE", "1 23:59"],
    ["DAY TO SECOND(3)", "1 23:59:59.125"],
    ["HOUR TO MINUTE", "30:01"],
    ["HOUR TO SECOND(0)", "30:01:02"],
    ["MINUTE TO SECOND(2)", "90:01.50"],
  ])("a column of INTERVAL %s holds '-%s'", (qualifier, text) => {
    const columns: Columns = { i: [`INTERVAL ${qualifier}`, `INTERVAL -'${text}' ${qualifier}`] };
    expect(resultOf("CAST(i AS VARCHAR(30))", columns, route)).toBe(`-${text}`);
  });
});

describe("an interval on Firebird", () => {
  const route = { from: "sql99", to: "firebird" } as const;
  const schema =
    "CREATE TABLE t (ym INTERVAL YEAR TO MONTH, ds INTERVAL DAY TO SECOND(2), h INTERVAL HOUR(9))";

  test("is stored as months or seconds, within its limits, and says so", () => {
    const { statements, warnings } = translated(schema, route);
    expect(statements).toEqual([
      "CREATE TABLE t (ym INTEGER CONSTRAINT t_ym_range CHECK (ym BETWEEN -1199 AND 1199), " +
        "ds NUMERIC(18,2) CONSTRAINT t_ds_range CHECK (ds BETWEEN -8639999.99 AND 8639999.99), " +
        "h BIGINT CONSTRAINT t_h_range CHECK (h BETWEEN -3599999996400 AND 3599999996400))",
      "COMMENT ON COLUMN t.ym IS 'INTERVAL YEAR TO MONTH, in months'",
      "COMMENT ON COLUMN t.ds IS 'INTERVAL DAY TO SECOND, in seconds'",
      "COMMENT ON COLUMN t.h IS 'INTERVAL HOUR, in seconds'",
    ]);
    expect(warnings).toEqual([]);
  });

  test("gets a new limit with a new type", () => {
    const { statements, warnings } = translated(
      "ALTER TABLE t ALTER COLUMN ym SET DATA TYPE INTERVAL YEAR(3) TO MONTH",
      route,
      schema,
    );
    expect(statements.join("; ")).toMatch(
      /DROP CONSTRAINT t_ym_range.*t_ym_range CHECK \(ym BETWEEN -11999 AND 11999\)/,
    );
    expect(warnings).toEqual([]);
  });

  test("keeps that note under a comment of the user's", () => {
    expect(translated("COMMENT ON COLUMN t.ym IS 'term'", route, schema).last).toContain(
      "'term (INTERVAL YEAR TO MONTH, in months)'",
    );
  });

  test.each(["SELECT ym FROM t", "SELECT * FROM t", "DELETE FROM t WHERE ds > ?"])(
    "is reported where the application meets it: %s",
    (sql) => {
      expect(translated(sql, route, schema).warnings).toEqual(["interval-as-number"]);
    },
  );

  test("is not reported inside a query", () => {
    expect(translated("SELECT COUNT(*) FROM (SELECT ym FROM t) AS u", route, schema).warnings).toEqual([]);
  });

  test("is reported where 18 digits are too few", () => {
    expect(translated("CREATE TABLE u (i INTERVAL DAY(7) TO SECOND(9))", route).warnings).toEqual([
      "interval-range",
    ]);
  });

  test("is averaged in whole units of its last field", () => {
    expect(translated("SELECT CAST(AVG(h) AS BIGINT) FROM t", route, schema).last).toContain("AVG(h) / 3600");
  });
});

describe("Mimer's manual", () => {
  const typeOf = (expression: string) =>
    (evaluate(expression, { dialect: "mimer" }) as { type?: string }).type;
  const either = (a: string, b: string) =>
    typeOf(`COALESCE(CAST(NULL AS INTERVAL ${a}), CAST(NULL AS INTERVAL ${b}))`);

  test("gives a sum the fields of both operands and a digit more", () => {
    expect(typeOf("INTERVAL '1 02' DAY TO HOUR + INTERVAL '1:02' MINUTE TO SECOND")).toBe(
      "INTERVAL DAY(3) TO SECOND",
    );
  });

  test("gives a product a digit more, and a quotient none", () => {
    expect([typeOf("INTERVAL '1' DAY * 2"), typeOf("INTERVAL '4' DAY / 2")]).toEqual([
      "INTERVAL DAY(3)",
      "INTERVAL DAY",
    ]);
  });

  test("gives a union the fields and the range of both", () => {
    expect(either("DAY TO HOUR", "MINUTE TO SECOND")).toBe("INTERVAL DAY TO SECOND");
    expect(either("HOUR TO SECOND(2)", "MINUTE(1) TO SECOND(6)")).toBe("INTERVAL HOUR TO SECOND");
    expect(either("DAY(2) TO HOUR", "HOUR(6) TO MINUTE")).toBe("INTERVAL DAY(5) TO MINUTE");
  });

  test("has no fraction in a TIME and six digits in a TIMESTAMP", () => {
    expect(valueIn("mimer", "CAST('10:00:00.5' AS TIME)")).toBe("10:00:00");
    expect(valueIn("mimer", "CAST('2024-01-31 10:00:00.123456789' AS TIMESTAMP)")).toBe(
      "2024-01-31 10:00:00.123456",
    );
  });

  test.each([
    "SELECT d + 1 FROM p",
    "SELECT d - d FROM p",
    "SELECT 1 FROM p WHERE y > h",
    "SELECT 1 FROM p WHERE d = ts",
    "UPDATE p SET ts = d",
    "SELECT SUM(y) FROM p",
  ])("refuses %s", (sql) => {
    const schema = "CREATE TABLE p (d DATE, ts TIMESTAMP, y INTERVAL YEAR, h INTERVAL HOUR)";
    expect(translated(sql, { from: "mimer", to: "firebird" }, schema).errors).toEqual(["type-mismatch"]);
  });

  test.each(["firebird3", "sql99", "postgres"] as const)(
    "counts weekdays from Monday and yeardays from 1, on %s too",
    (to) => {
      const columns: Columns = { d: ["DATE", "DATE '2024-02-04'"] };
      expect(resultOf("DAYOFWEEK(d) * 100 + DAYOFYEAR(d)", columns, { from: "mimer", to })).toBe("735");
    },
  );
});
