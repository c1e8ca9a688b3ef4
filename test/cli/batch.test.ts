import { spawn } from "node:child_process";
import { once } from "node:events";
import { linkSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { cli, folderWith, route } from "../support/command.js";

const toMimer = route("firebird", "mimer");
const TABLE = "CREATE TABLE t (d DATE, n DOUBLE PRECISION);\n";
const QUERY = "SELECT d + 1 AS later FROM t;\n";
const TYPED = "d + INTERVAL '1' DAY";
const NEEDS_HELPER = "SELECT CAST(n * RAND() AS INTEGER) AS whole, DATEADD(MONTH, ?, d) AS due FROM t;\n";

describe("folders", () => {
  test("are mirrored, and a query may come before its table", () => {
    const folder = folderWith({ "in/a/query.SQL": QUERY, "in/z.sql": TABLE, "in/notes.txt": "no SQL" });
    expect(folder.run([...toMimer, "in", "-o", "out"])).toMatchObject({ status: 0, stderr: "" });
    expect(folder.list("out")).toEqual(["a/query.SQL", "z.sql"]);
    expect(folder.read("out/a/query.SQL")).toContain(TYPED);
  });

  test("and globs and files can go into one script, each file once", () => {
    const folder = folderWith({ "in/a.sql": QUERY, "in/b.txt": TABLE });
    folder.run([...toMimer, "in/a.sql", "in/*", "-o", "all.sql"]);
    expect(folder.read("all.sql").match(/^-- in.*|SELECT|CREATE/gm)).toEqual([
      "-- in/a.sql",
      "SELECT",
      "-- in/b.txt",
      "CREATE",
    ]);
  });

  test("an output folder inside the input is not read again", () => {
    const folder = folderWith({ "a.sql": TABLE, "b.sql": QUERY });
    folder.run([...toMimer, ".", "-o", "out"]);
    const first = folder.readAll("out");
    expect(folder.run([...toMimer, ".", "-o", "out"]).status).toBe(0);
    expect(folder.readAll("out")).toEqual(first);
  });

  test("an unreadable file costs only itself", () => {
    const folder = folderWith({ "in/a.sql": Buffer.from("-- \xe9\n", "latin1"), "in/b.sql": TABLE });
    expect(folder.run([...toMimer, "in", "-o", "out"]).status).toBe(2);
    expect(folder.list("out")).toEqual(["b.sql"]);
  });

  test("--schema gives types and is not translated", () => {
    const folder = folderWith({ "s.sql": `${TABLE}CREATE TABLE (;` });
    const { stdout, stderr, status } = folder.run([...toMimer, "--schema", "s.sql"], { input: QUERY });
    expect(stdout).toContain(TYPED);
    expect(stdout).not.toContain("CREATE");
    expect(stderr).toMatch(/s\.sql:2:\d+: warning: .*\[schema-not-read\]/);
    expect(status).toBe(0);
  });

  test("--jobs gives the same bytes as one thread", () => {
    const files = { "in/9.sql": TABLE };
    for (let n = 0; n < 8; n++) {
      const padding = `-- ${"x".repeat(50_000)}\n`;
      files[`in/${n}.sql`] =
        `${padding}CREATE TABLE t${n} (d DATE);\nSHOW TABLES;\n${NEEDS_HELPER}SELECT d + 1 FROM t${7 - n};\nEXECUTE BLOCK AS BEGIN DELETE FROM t; END;\n?;`;
    }
    const folder = folderWith(files);
    const run = (jobs) => {
      const { stderr, status } = folder.run([
        ...toMimer,
        "in",
        "-o",
        "out",
        "--report",
        "out/r.json",
        "--jobs",
        jobs,
      ]);
      return { stderr, status, files: folder.readAll("out") };
    };
    const threaded = run("3");
    expect(threaded.files["0.sql"]).toContain(TYPED);
    expect(threaded).toEqual(run("1"));
  });
});

describe("helper functions", () => {
  const DEFINITION = /CREATE FUNCTION equisql_/;

  test("of a folder go into one file that sorts first", () => {
    const folder = folderWith({ "in/000_a.sql": TABLE + NEEDS_HELPER, "in/b.sql": NEEDS_HELPER });
    folder.run([...toMimer, "in", "-o", "out"]);
    const [first, ...others] = Object.values(folder.readAll("out"));
    expect(first).toMatch(DEFINITION);
    expect(others).toHaveLength(2);
    for (const text of others) expect(text).not.toMatch(DEFINITION);
  });

  test("that use a sequence stay after it, unless the schema exists already", () => {
    const folder = folderWith({
      "in/a.sql": "CREATE SEQUENCE g;",
      "in/b.sql": "SELECT GEN_ID(g, 5) FROM rdb$database;",
    });
    folder.run([...toMimer, "in", "-o", "out"]);
    expect(folder.list("out")).toEqual(["a.sql", "b.sql"]);
    expect(folder.read("out/b.sql")).toMatch(DEFINITION);
    const { stdout } = folder.run([...toMimer, "in/b.sql", "--schema", "in/a.sql", "--helpers", "h.sql"]);
    expect(stdout).not.toMatch(DEFINITION);
    expect(folder.read("h.sql")).toContain("NEXT VALUE FOR g");
  });

  test("of an earlier run do not stay behind", () => {
    const folder = folderWith({
      "in/a.sql": TABLE,
      "out/000_equisql_helpers.sql": "CREATE FUNCTION equisql_old",
    });
    folder.run([...toMimer, "in", "-o", "out"]);
    expect(folder.read("out/000_equisql_helpers.sql")).not.toMatch(DEFINITION);
  });

  test("--helpers keeps them out of any run", () => {
    const folder = folderWith();
    const { stdout } = folder.run([...toMimer, "--helpers", "h.sql"], { input: TABLE + NEEDS_HELPER });
    expect(stdout).toContain("equisql_");
    expect(stdout).not.toMatch(DEFINITION);
    expect(folder.read("h.sql")).toMatch(DEFINITION);
  });
});

describe("includes", () => {
  test.each([
    ["firebird", "INPUT sub\\t.sql;", "in 'u.sql';"],
    ["mimer", "READ 'sub/t.sql';", "READ INPUT FROM 'u.sql';"],
  ])("are followed in %s, and written once", (from, outer, inner) => {
    const folder = folderWith({
      "in/z.sql": `${outer}\nDELETE FROM t;`,
      "in/sub/t.sql": inner,
      "in/sub/u.sql": TABLE,
    });
    for (const input of ["in/z.sql", "in"]) {
      const { stdout, status } = folder.run([...route(from, "sql99"), input]);
      expect(stdout.match(/CREATE|DELETE/g)).toEqual(["CREATE", "DELETE"]);
      expect(status).toBe(0);
    }
  });

  test.each([
    ["../private.sql", "is outside the input's folder"],
    ["link.txt", "is outside the input's folder"],
    ["missing.sql", "was not found"],
    ["a.sql", "includes itself"],
  ])("%s is refused", (name, reason) => {
    const folder = folderWith({
      "in/a.sql": `INPUT '${name}';\nCOMMIT;`,
      "private.sql": "DELETE FROM private;",
    });
    symlinkSync(join(folder.path, "private.sql"), join(folder.path, "in/link.txt"));
    const { stdout, stderr, status } = folder.run([...toMimer, "in/a.sql"]);
    expect(stderr).toContain(`${name} ${reason}`);
    expect(stdout).toMatch(/-- INPUT[^]*\nCOMMIT;/);
    expect(stdout).not.toContain("DELETE");
    expect(status).toBe(1);
  });

  test("a diagnostic names the included file", () => {
    const folder = folderWith({ "a.sql": "INPUT b.sql;", "b.sql": "\nSELEC 1;" });
    expect(folder.run([...toMimer, "a.sql"]).stderr).toMatch(/^b\.sql:2:\d+: error/);
  });
});

describe("outputs", () => {
  test.each([
    [["a.sql", "-o", "./a.sql"]],
    [["a.sql", "-o", "soft"]],
    [["a.sql", "-o", "hard"]],
    [["a.sql", "-o", "b.sql"]],
    [["b.sql", "--helpers", "b.sql"]],
    [["b.sql", "--schema", "a.sql", "-o", "a.sql"]],
    [[".", "-o", "."]],
  ])("never replace an input: %j", (args) => {
    const folder = folderWith({ "a.sql": "input b.sql;", "b.sql": "commit;" });
    symlinkSync("a.sql", join(folder.path, "soft"));
    linkSync(join(folder.path, "a.sql"), join(folder.path, "hard"));
    const before = folder.readAll(".");
    expect(folder.run([...toMimer, ...args])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("is an input"),
    });
    expect(folder.readAll(".")).toEqual(before);
  });

  test("stay as they were when the input fails late", () => {
    const late = Buffer.from(`${"COMMIT;\n".repeat(30_000)}'\xff';`, "latin1");
    const folder = folderWith({ "a.sql": late, "out.sql": "earlier" });
    expect(folder.run([...toMimer, "a.sql", "-o", "out.sql"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("a.sql:30001:2"),
    });
    expect(folder.list()).toEqual(["a.sql", "out.sql"]);
    expect(folder.read("out.sql")).toBe("earlier");
  });

  test("leave nothing behind when interrupted", async () => {
    const folder = folderWith();
    const child = spawn(process.execPath, [cli, ...toMimer, "-o", "out.sql"], { cwd: folder.path });
    child.stdin.write("COMMIT;\n".repeat(100));
    await vi.waitFor(() => expect(folder.list()).toHaveLength(1), 60_000);
    child.kill("SIGINT");
    await once(child, "close");
    expect(folder.list()).toEqual([]);
  });

  test("are written while the input is still coming", async () => {
    const child = spawn(process.execPath, [cli, ...toMimer]);
    child.stdin.write("commit;\n".repeat(100));
    expect(String(await once(child.stdout, "data"))).toMatch(/^COMMIT;/);
    child.stdin.end();
    await once(child, "close");
  });
});
