import { expect, test } from "vitest";
import { outcomeOnTarget } from "../support/one-row.js";

test("a difference keeps its default limit of two digits, and says so", () => {
  const days = (value: string) =>
    outcomeOnTarget(
      "CAST((d - DATE '2024-01-01') DAY AS INTEGER)",
      { d: ["DATE", value] },
      { from: "mimer", to: "sql99" },
    );
  expect(days("DATE '2024-04-09'").result).toBe("99");
  expect(days("DATE '2024-04-10'")).toMatchObject({
    result: "error",
    sql: expect.stringContaining("DAY(2)"),
  });
});
