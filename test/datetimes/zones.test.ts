import { describe, expect, test } from "vitest";
import { outcomeOnTarget, valueIn } from "../support/one-row.js";
import { translated } from "../support/translation.js";

describe("time zones", () => {
  test.each([
    ["CAST('11:31:12.1234 +03' AS TIME WITH TIME ZONE)", "11:31:12.1234+03:00"],
    ["CAST('11:31:12.1234 +03:30' AS TIME WITH TIME ZONE)", "11:31:12.1234+03:30"],
    ["CAST('11:31:12.1234 Europe/Moscow' AS TIME WITH TIME ZONE)", "11:31:12.1234 Europe/Moscow"],
    ["CAST('11:31 Europe/Moscow' AS TIME WITH TIME ZONE)", "11:31:00 Europe/Moscow"],
    ["CAST('2014-12-04 11:31:12.1234 +03:00' AS TIMESTAMP WITH TIME ZONE)", "2014-12-04 11:31:12.1234+03:00"],
    [
      "CAST('04.12.2014 11:31:12.1234 Europe/Moscow' AS TIMESTAMP WITH TIME ZONE)",
      "2014-12-04 11:31:12.1234 Europe/Moscow",
    ],
    ["CAST('now' AS TIMESTAMP WITH TIME ZONE)", "2026-06-15 10:30:00+00:00"],
    ["CAST('today' AS TIMESTAMP WITH TIME ZONE)", "2026-06-15 00:00:00+00:00"],
    ["CAST('tomorrow' AS TIMESTAMP WITH TIME ZONE)", "2026-06-16 00:00:00+00:00"],
    ["CAST('yesterday' AS TIMESTAMP WITH TIME ZONE)", "2026-06-14 00:00:00+00:00"],
    ["TIMESTAMP '2024-07-01 12:00 Europe/Paris' AT TIME ZONE '-01:30'", "2024-07-01 08:30:00-01:30"],
    ["TIMESTAMP '2024-03-30 12:00 Europe/Paris' + 1", "2024-03-31 13:00:00 Europe/Paris"],
    ["EXTRACT(TIMEZONE_MINUTE FROM TIME '10:00 -03:30')", "-30"],
    ["TIME '10:00 +02' = TIME '09:00 +01'", "TRUE"],
  ])("Firebird 4 gives %s as %s", (expression, expected) => {
    expect(valueIn("firebird4", expression)).toBe(expected);
  });

  test("Firebird 3 reads none", () => {
    expect(valueIn("firebird3", "CAST('2014-12-04 10:00:00 +03:00' AS TIMESTAMP)")).toBe("error 22018");
  });

  test("an offset passes between Firebird 4 and the standard", () => {
    const there = outcomeOnTarget(
      "TIMESTAMP '4.12.2014 11:31 +03' AT TIME ZONE '+01:00'",
      {},
      { from: "firebird4", to: "sql99" },
    );
    const back = outcomeOnTarget(
      "TIMESTAMP '2014-12-04 11:31:00+03:00' AT TIME ZONE INTERVAL '1:00' HOUR TO MINUTE",
      {},
      { from: "sql99", to: "firebird4" },
    );
    for (const outcome of [there, back])
      expect(outcome).toMatchObject({ result: "2014-12-04 09:31:00+01:00", codes: [] });
  });

  test("a region becomes its offset on that day, with a warning", () => {
    expect(
      outcomeOnTarget("TIMESTAMP '2024-07-01 12:00 Europe/Paris'", {}, { from: "firebird4", to: "sql99" }),
    ).toMatchObject({ result: "2024-07-01 12:00:00+02:00", codes: ["time-zone"] });
  });

  test.each(["firebird3", "mimer"] as const)("%s gets UTC, with a warning", (to) => {
    expect(outcomeOnTarget("TIMESTAMP '2024-07-01 12:00:00+02:00'", {}, { from: "sql99", to })).toMatchObject(
      { result: "2024-07-01 10:00:00", codes: ["time-zone"] },
    );
    expect(translated("CREATE TABLE t (z TIME WITH TIME ZONE)", { from: "sql99", to }).warnings).toEqual([
      "time-zone",
    ]);
  });

  test("a clock that is only compared needs no zone", () => {
    const { last, warnings } = translated(
      "DELETE FROM t WHERE ts < CURRENT_TIMESTAMP",
      { from: "sql99", to: "mimer" },
      "CREATE TABLE t (ts TIMESTAMP)",
    );
    expect({ last, warnings }).toEqual({ last: "DELETE FROM t WHERE ts < LOCALTIMESTAMP", warnings: [] });
  });
});

describe("fraction digits", () => {
  const route = { from: "mimer", to: "firebird" } as const;

  test("more than four are reported for a column", () => {
    expect(translated("CREATE TABLE t (a TIMESTAMP(4), b TIME)", route).warnings).toEqual([]);
    expect(translated("CREATE TABLE t (a TIMESTAMP)", route).warnings).toEqual(["fraction-digits"]);
  });

  test("a literal is reported only if it loses some", () => {
    expect(outcomeOnTarget("TIME '10:00:00.123400000'", {}, route)).toMatchObject({
      result: "10:00:00.1234",
      codes: [],
    });
    expect(outcomeOnTarget("TIME '10:00:00.123456789'", {}, route)).toMatchObject({
      result: "10:00:00.1234",
      codes: ["fraction-digits"],
    });
  });
});
