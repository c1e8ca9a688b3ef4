import { expect, test } from "vitest";
import { folderWith, route } from "../support/command.js";

const toMimer = route("firebird", "mimer");
const SCRIPT =
  "CREATE TABLE t (d DATE);\n-- why\nINSERT INTO t VALUES ('1.2.2020');\nROLLBACK;\nSELECT '</script>' ,;\n";

function reportOf(sql, name = "r.json") {
  const folder = folderWith({ "a.sql": sql });
  folder.run([...toMimer, "a.sql", "--report", name]);
  return folder.read(name);
}

test("the JSON report counts and lists the statements", () => {
  const report = JSON.parse(reportOf(SCRIPT));
  expect(report).toMatchObject({
    version: 1,
    from: { name: "firebird" },
    to: { name: "mimer" },
    totals: { same: 2, warning: 1, error: 1 },
    unread: [],
    omitted: 0,
  });
  expect(report.kinds).toContainEqual({ kind: "table", same: 1, warning: 0, error: 0 });
  expect(report.codes[0]).toMatchObject({ code: "syntax-error", severity: "error", count: 1 });
  expect(report.statements[1]).toMatchObject({
    file: "a.sql",
    line: 3,
    kind: "data",
    name: "t",
    outcome: "same",
    source: "INSERT INTO t VALUES ('1.2.2020')",
    translation: expect.stringContaining("DATE '2020-02-01'"),
  });
});

test("a warning comes with values that show the difference", () => {
  const sql = "CREATE TABLE t (x DECFLOAT(16)); SELECT x / 3 AS third FROM t";
  const { codes, statements } = JSON.parse(reportOf(sql));
  const example = { expression: "x / 3", inputs: [{ name: "x" }] };
  expect(statements[1].counterexamples).toMatchObject([example]);
  expect(codes[0]).toMatchObject({ code: "decimal-float", counterexample: { ...example, file: "a.sql" } });
  expect(reportOf(sql, "r.html")).toMatch(/class="example">x \/ 3 with x = .*Mimer gives/);
});

test("a dump's rows are all counted, and do not crowd out an error", () => {
  const report = JSON.parse(reportOf(`${"COMMIT;\n".repeat(10_500)}SELEC;`));
  expect(report).toMatchObject({ totals: { same: 10_500, error: 1 }, omitted: 500 });
  expect(report.statements.at(-1).outcome).toBe("error");
});

test("the HTML report is one file, the same each time, that no text can break", () => {
  const html = reportOf(SCRIPT, "r.html");
  expect(html.match(/<\/script>/g)).toHaveLength(2);
  expect(html).not.toMatch(/https?:/);
  expect(reportOf(SCRIPT, "r.html")).toBe(html);
});
