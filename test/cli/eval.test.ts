import { expect, test } from "vitest";
import { equisql } from "../support/command.js";

const answers = (...args) =>
  equisql(["eval", ...args])
    .stdout.trimEnd()
    .split("\n")
    .map((line) => line.split(/ {2,}/));

test("shows the dialects' answers side by side", () => {
  expect(answers("CAST(2.5 AS INTEGER)")).toEqual([
    ["Firebird", "3", "INTEGER"],
    ["Mimer", "2", "INTEGER"],
    ["SQL-99", expect.stringMatching(/^[23]$/), "INTEGER"],
  ]);
});

test.each([
  [["-7 / 2"], "-3"],
  [["-7 / 2", "--sql-dialect", "1"], "-3.5"],
  [["CAST('a' AS CHAR(3))"], "'a  '"],
  [["1 / 0"], "fails (22012)"],
])("%j on Firebird gives %s", (args, value) => {
  expect(equisql(["eval", ...args, "--dialect", "firebird"]).stdout).toContain(`Firebird  ${value}`);
});

test("exits with 1 when no dialect reads the expression, and with 2 for a bad option", () => {
  expect(equisql(["eval", "1 +"]).status).toBe(1);
  expect(equisql(["eval", "1", "--dialekt", "mimer"]).status).toBe(2);
});
