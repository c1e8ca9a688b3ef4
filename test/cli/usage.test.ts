import { spawn } from "node:child_process";
import { once } from "node:events";
import { describe, expect, test } from "vitest";
import { cli, equisql, folderWith, ON_TERMINAL, root, route } from "../support/command.js";

const toMimer = route("firebird", "mimer");
const ESCAPE = "\x1b";
const BAD = "CREATE TABLE t (a INTEGER);\nSELECT a,, FROM t;\nDELETE FROM t;\n";
const WARNED = "INSERT INTO t VALUES (1);\nROLLBACK;\n";

test("translates the example", () => {
  const { stdout, status } = equisql([...toMimer, "examples/shop.sql"], { cwd: root });
  expect(stdout).toContain("DATE '2025-12-24'");
  expect(stdout).toMatch(/^@\nCREATE TRIGGER purchase_due/m);
  expect(status).toBe(0);
});

describe("diagnostics", () => {
  test("give the place, the line, a caret and the code; the other statements are translated", () => {
    const { stdout, stderr, status } = folderWith({ "a.sql": BAD }).run([...toMimer, "a.sql"]);
    expect(stderr).toMatch(
      /^a\.sql:2:10: error: .+ \[syntax-error\]\n {2}2 \| SELECT a,, FROM t\n {4}\| {10}\^\n/,
    );
    expect(stderr).toContain("Translated 2 of 3 statements.");
    expect(stderr).not.toContain(ESCAPE);
    expect(stdout).toMatch(/-- Not translated \(syntax-error\).*\n-- SELECT a,, FROM t;\n\nDELETE FROM t;/);
    expect(status).toBe(1);
  });

  test("a clean run in a pipe says nothing", () => {
    expect(equisql(toMimer, { input: "commit" })).toMatchObject({
      stdout: "COMMIT;\n",
      stderr: "",
      status: 0,
    });
  });

  test.each([
    [BAD, "never", 0],
    [BAD, "warning", 1],
    [WARNED, "error", 0],
    [WARNED, "warning", 1],
  ])("%j with --fail-on %s exits with %i", (input, level, status) => {
    expect(equisql([...toMimer, "--fail-on", level], { input }).status).toBe(status);
  });

  test("--quiet shows errors only", () => {
    const { stderr } = equisql([...toMimer, "--quiet"], { input: WARNED + BAD });
    expect(stderr).toContain("[syntax-error]");
    expect(stderr).not.toMatch(/warning|Translated/);
  });

  test("a script cannot send escapes to the terminal", () => {
    expect(equisql(toMimer, { input: `SELECT '${ESCAPE}[2J' ${ESCAPE}[2J` }).stderr).not.toContain(ESCAPE);
  });
});

describe("on a terminal", () => {
  const input = "SHOW TABLES;\n".repeat(20);

  test("colours, and groups repeats in the summary", () => {
    const { stderr, stdout } = equisql(toMimer, { input, node: ON_TERMINAL });
    expect(stderr).toContain(`${ESCAPE}[36minfo:`);
    expect(stderr.match(/SHOW is a command/g)).toHaveLength(5);
    expect(stderr).toMatch(/20 .*info.* client-command/);
    expect(stdout).not.toContain(ESCAPE);
  });

  test("respects NO_COLOR", () => {
    expect(equisql(toMimer, { input, node: ON_TERMINAL, env: { NO_COLOR: "1" } }).stderr).not.toContain(
      ESCAPE,
    );
  });

  test("shows progress on long work only", () => {
    const folder = folderWith({ "a.sql": "COMMIT;\n".repeat(20_000) });
    const clock = (step) => ["--import", `data:text/javascript,let t=0;performance.now=()=>t+=${step}`];
    const run = (step) =>
      folder.run([...toMimer, "a.sql"], { node: [...ON_TERMINAL, ...clock(step)] }).stderr;
    expect(run(1000)).toMatch(/█+░+ \d+% of 0\.2 MB/);
    expect(run(0)).not.toContain("█");
  });
});

describe("usage", () => {
  test("--help has examples", () => {
    expect(equisql(["--help"])).toMatchObject({ status: 0, stdout: expect.stringContaining("Examples:") });
  });

  test.each([
    [route("firebrid", "mimer"), "Did you mean firebird?"],
    [route("mimer", "postgresql"), "Did you mean postgres?"],
    [route("postgres", "mimer"), "target only"],
    [["--from", "mimer"], "--to is missing"],
    [[], "Usage:"],
    [[...toMimer, "--reprot", "a.html"], "Did you mean --report?"],
    [[...toMimer, "--report", "a.txt"], ".html or .json"],
    [[...toMimer, "--encoding", "klingon"], "unknown encoding"],
    [[...toMimer, "--jobs", "0"], "whole number"],
    [[...toMimer, "missing.sql"], "cannot read missing.sql: no such file"],
    [[...toMimer, "*.nothing"], "no file matches"],
  ])("%j is refused", (args, message) => {
    expect(equisql(args, { input: "" })).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
  });

  test("stops quietly when its reader does", async () => {
    const folder = folderWith({ "a.sql": "COMMIT;\n".repeat(200_000) });
    const child = spawn(process.execPath, [cli, ...toMimer, "a.sql"], { cwd: folder.path });
    let stderr = "";
    child.stderr.on("data", (text) => (stderr += text));
    child.stdout.once("data", () => child.stdout.destroy());
    expect(await once(child, "close")).toEqual([0, null]);
    expect(stderr).toBe("");
  });

  test("--now sets the century of a two-digit year", () => {
    const input = "SELECT CAST('1.2.60' AS DATE) FROM rdb$database";
    expect(equisql([...toMimer, "--now", "2030-01-01"], { input }).stdout).toContain("2060-02-01");
    expect(equisql([...toMimer, "--now", "1990-01-01"], { input }).stdout).toContain("1960-02-01");
  });
});

describe("--overrides", () => {
  const sql =
    "CREATE DOMAIN flag AS CHAR(1); CREATE TABLE t (a DOUBLE PRECISION); SELECT udf_half(a) FROM t;";

  test("maps a type, a domain and a function", () => {
    const overrides = {
      version: 1,
      types: { "double precision": "REAL" },
      domains: { flag: "BOOLEAN" },
      functions: { udf_half: "half" },
    };
    const folder = folderWith({ "a.sql": sql, "o.json": `\ufeff${JSON.stringify(overrides)}` });
    const { stdout } = folder.run([...toMimer, "a.sql", "--overrides", "o.json"]);
    expect(stdout).toMatch(/flag AS BOOLEAN[^]*a REAL[^]*SELECT half\(a\)/i);
  });

  test.each([
    ['{"version": 2}', "needs a newer equisql"],
    ['{"type": {}}', "Did you mean types?"],
    ['{"types": {"a": 1}}', "SQL text"],
    ["{types", "JSON"],
  ])("refuses %s", (json, message) => {
    const result = folderWith({ "o.json": json }).run([...toMimer, "--overrides", "o.json"], { input: sql });
    expect(result).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
  });
});
