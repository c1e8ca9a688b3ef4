import { describe, expect, test } from "vitest";
import { equisql, folderWith, route } from "../support/command.js";

const TABLE = "CREATE TABLE t (a INTEGER, x DOUBLE PRECISION, d DATE, b BLOB SUB_TYPE TEXT);\n";
const times = (count, make, separator) => Array.from({ length: count }, (_, n) => make(n)).join(separator);
const nested = (depth, wrap, core) => Array.from({ length: depth }).reduce(wrap, core);
const translate = (sql, to = "mimer", heap = 512) =>
  equisql(route("firebird", to), { input: TABLE + sql, node: [`--max-old-space-size=${heap}`] });

describe("within a heap of 512 MB", () => {
  test.each([
    ["50,000 IN items", `SELECT a FROM t WHERE a IN (${times(50_000, String, ", ")})`, "49999"],
    ["5,000 ORs", `SELECT a FROM t WHERE ${times(5000, (n) => `a = ${n}`, " OR ")}`, "a = 4999"],
    ["1,000 UNIONs", times(1000, (n) => `SELECT a + ${n} FROM t`, " UNION "), "999"],
    ["100 nested parentheses", `SELECT ${nested(100, (inner) => `(1 - ${inner})`, "a")} FROM t`, "FROM t"],
    ["100 nested queries", nested(100, (inner) => `SELECT a FROM (${inner}) q`, "SELECT a FROM t"), "FROM t"],
    [
      "100 nested blocks",
      `EXECUTE BLOCK AS ${nested(100, (inner) => `BEGIN ${inner} END`, "DELETE FROM t;")}`,
      "FROM t",
    ],
    ["a 10 MB literal", `INSERT INTO t (b) VALUES ('${"ab;c".repeat(2_500_000)}end')`, "end'"],
  ])("translates %s", (_, sql, last) => {
    const { stdout, stderr, status } = translate(sql, "postgres");
    expect(stderr).not.toContain("error");
    expect(stdout.includes(last)).toBe(true);
    expect(status).toBe(0);
  });

  test.each(["mimer", "sql99", "postgres"])(
    "40 nested calls that each need a rewrite grow linearly for %s",
    (to) => {
      const calls = [
        nested(40, (inner) => `CAST(${inner} * x AS INTEGER)`, "x"),
        nested(40, (inner) => `DATEADD(MONTH, a, ${inner})`, "d"),
        nested(40, (inner) => `MAXVALUE(a, ${inner})`, "a"),
      ];
      const { stdout, status } = translate(`SELECT ${calls.join(", ")} FROM t`, to);
      expect(stdout.replace(/\s+/g, " ").length).toBeLessThan(calls.length * 40 * 500);
      expect(status).toBe(0);
    },
  );
});

test("a dump far larger than the heap streams through, with a diagnostic for every row", () => {
  const row = `SHOW TABLE ${"t".repeat(2000)};\n`;
  const folder = folderWith({ "dump.sql": row.repeat(50_000) });
  const { status, stderr } = folder.run([...route("firebird", "mimer"), "dump.sql", "-o", "out.sql"], {
    node: ["--max-old-space-size=64"],
  });
  expect(stderr.slice(-200)).toContain("50000 info");
  expect(status).toBe(0);
});

describe("past the limits", () => {
  test.each([
    ["deep nesting", `SELECT ${"(".repeat(20_000)}a${")".repeat(20_000)} FROM t`, /\[too-/],
    ["an unclosed string", "SELECT 'a FROM t;\nCOMMIT", /2:8: error: this string is never closed/],
    ["an unclosed comment", "SELECT /* a FROM t;\nCOMMIT", /2:8: error: this comment is never closed/],
    ["thousands of syntax errors", times(3000, (n) => `SELECT ${n} +`, ";\n"), /3000 error +syntax-error/],
    ["a statement of 35 MB", `SELECT '${"x".repeat(35_000_000)}' FROM t`, /\[statement-too-long\]/],
  ])("%s gets a diagnostic, and no text is lost", (_, sql, diagnostic) => {
    const { stdout, stderr, status } = translate(sql);
    expect(stderr).toMatch(diagnostic);
    expect(stderr).not.toMatch(/^\s+at /m);
    const letters = (text) => text.replace(/^-- Not translated.*$/gm, "").replace(/\W/g, "");
    expect(letters(stdout).endsWith(letters(sql))).toBe(true);
    expect(status).toBe(1);
  });
});

test("a password reaches no diagnostic, report or comment", () => {
  const folder = folderWith({
    "a.sql": `CONNECT 'db' USER 'u' PASSWORD 'hunter1'; SELEC;
      CREATE USER u PASSWORD 'hunter2';
      CREATE USER u PASSWORD hunter3 nonsense;
      CREATE USER u v PASSWORD 'hunter4';
      CREATE DATABASE 'db' USER 'u' PASSWORD 'hunter5';
      ALTER USER u PASSWORD 'hunter6`,
  });
  for (const to of ["firebird", "postgres"]) {
    const { stdout, stderr } = folder.run([...route("firebird", to), "a.sql", "--report", "r.json"]);
    expect(stderr).toContain("PASSWORD '***");
    expect(stderr + folder.read("r.json") + stdout.match(/^--.*/gm)).not.toContain("hunter");
  }
});
