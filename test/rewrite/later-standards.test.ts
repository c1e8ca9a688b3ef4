import { expect, test } from "vitest";
import { translated } from "../support/translation.js";

test("says once of each form that SQL-99 lacks that the output uses it", () => {
  const sql = "CREATE GENERATOR a; CREATE GENERATOR b; CREATE TABLE t (n BIGINT); SELECT FIRST 1 n FROM t;";
  const forms = translated(sql, { from: "firebird", to: "sql99" }).diagnostics.filter(
    ({ code }) => code === "later-standard",
  );
  expect(forms.map(({ message }) => message.split(": ")[1])).toEqual([
    "BIGINT (SQL:2003)",
    "sequences (SQL:2003)",
    "OFFSET and FETCH (SQL:2008)",
  ]);
  expect(translated(sql, { from: "firebird", to: "mimer" }).infos).not.toContain("later-standard");
});
