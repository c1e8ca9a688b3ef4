import { describe, expect, test } from "vitest";
import { type Route, translated } from "../support/translation.js";

const SCHEMA = `CREATE TABLE t (id INTEGER NOT NULL, c CHAR(3) NOT NULL, v VARCHAR(10) NOT NULL, m BLOB SUB_TYPE TEXT,
  g CHAR(2) CHARACTER SET OCTETS, ci VARCHAR(9) COLLATE UNICODE_CI, w VARCHAR(9) CHARACTER SET WIN1251)`;

const fromFirebird = (sql: string, to: Route["to"]) => translated(sql, { from: "firebird", to }, SCHEMA);

describe("plain statements stay plain", () => {
  test.each([
    "INSERT INTO t (id, c, v, m, w) VALUES (1, 'a', 'b', 'c', 'd')",
    "UPDATE t SET v = v || 'x' WHERE c = 'a'",
    "SELECT TRIM(v), CHAR_LENGTH(v) FROM t WHERE v LIKE 'a%'",
  ])("%s", (sql) => {
    for (const to of ["sql99", "mimer", "postgres"] as const)
      expect(fromFirebird(sql, to)).toMatchObject({ statements: [sql], warnings: [] });
  });

  test("a fixed binary key is compared as it is", () => {
    expect(fromFirebird("SELECT id FROM t WHERE g = X'01' OR g = ?", "sql99").last).toBe(
      "SELECT id FROM t WHERE g = X'0100' OR g = ?",
    );
  });

  test("nested rewrites grow linearly", () => {
    const nested = (depth: number) =>
      "RIGHT(OVERLAY(".repeat(depth) + "v" + " PLACING c FROM id), 5)".repeat(depth);
    const lengthAt = (depth: number) =>
      fromFirebird(`SELECT ${nested(depth)} FROM t`, "mimer").last?.length ?? NaN;
    expect(lengthAt(20)).toBeLessThan(2.2 * lengthAt(10));
  });
});

describe("types", () => {
  test.each([
    ["firebird", "mimer", "BLOB", "BLOB(4G)"],
    ["firebird", "mimer", "VARCHAR(6000)", "NCLOB(6000)"],
    ["firebird", "mimer", "VARCHAR(6000) CHARACTER SET ISO8859_1", "VARCHAR(6000)"],
    [
      "firebird",
      "postgres",
      "CHAR(16) CHARACTER SET OCTETS",
      "BYTEA CONSTRAINT u_x_length CHECK (OCTET_LENGTH(x) = 16)",
    ],
    ["firebird", "firebird", "VARCHAR(9000)", "VARCHAR(9000)"],
    ["firebird", "sql99", "VARCHAR(9000)", "VARCHAR(9000)"],
    ["firebird5", "firebird3", "VARBINARY(4)", "VARCHAR(4) CHARACTER SET OCTETS"],
    ["sql99", "mimer", "BLOB(1K)", "VARBINARY(1024)"],
    [
      "sql99",
      "firebird",
      "VARCHAR(9000)",
      "BLOB SUB_TYPE TEXT CONSTRAINT u_x_length CHECK (CHAR_LENGTH(x) <= 9000)",
    ],
    ["mimer", "firebird", "VARCHAR(5) COLLATE french_1", "VARCHAR(5) COLLATE UNICODE_CI_AI"],
  ] as const)("%s to %s: %s", (from, to, type, written) => {
    expect(translated(`CREATE TABLE u (x ${type})`, { from, to }).last).toBe(`CREATE TABLE u (x ${written})`);
  });

  test("a new length replaces the check of the old one", () => {
    const { sql } = fromFirebird("ALTER TABLE t ALTER g TYPE CHAR(4) CHARACTER SET OCTETS", "postgres");
    expect(sql).toMatch(
      /DROP CONSTRAINT t_g_length[^]*ADD CONSTRAINT t_g_length CHECK \(OCTET_LENGTH\(g\) = 4\)/,
    );
  });

  test("a domain's check needs no COLLATE", () => {
    const sql = "CREATE DOMAIN d AS VARCHAR(5) CHECK (VALUE > 'a') COLLATE UNICODE";
    expect(fromFirebird(sql, "mimer").last).toContain("CHECK (VALUE > 'a')");
  });
});

describe("trailing blanks in PostgreSQL", () => {
  test.each([
    ["SELECT id FROM t WHERE v = 'a ' AND c = ?", "SELECT id FROM t WHERE RTRIM(v) = 'a' AND c = $1"],
    ["SELECT v, COUNT(*) FROM t GROUP BY v", "SELECT MIN(v) AS v, COUNT(*) FROM t GROUP BY RTRIM(v)"],
    ["SELECT id FROM t ORDER BY v, id", "SELECT id FROM t ORDER BY RTRIM(v), id"],
    ["SELECT id FROM t ORDER BY id, v", "SELECT id FROM t ORDER BY id, v"],
    ["CREATE INDEX i ON t (v)", "CREATE INDEX i ON t ((RTRIM(v)))"],
  ])("%s", (sql, written) => {
    expect(fromFirebird(sql, "postgres")).toMatchObject({ last: written, warnings: [] });
  });

  test("a key has a second index, which goes when it goes", () => {
    const { statements } = fromFirebird(
      "ALTER TABLE t ADD CONSTRAINT k UNIQUE (v); ALTER TABLE t DROP CONSTRAINT k",
      "postgres",
    );
    expect(statements[1]).toBe("CREATE UNIQUE INDEX k_unpadded ON t ((RTRIM(v)))");
    expect(statements.at(-1)).toBe("DROP INDEX IF EXISTS k_unpadded");
  });
});

test("a binary pattern reaches Firebird as a string, and the tested value as a BLOB", () => {
  const { last } = translated(
    "SELECT 1 FROM s WHERE a LIKE b",
    { from: "sql99", to: "firebird" },
    "CREATE TABLE s (a VARBINARY(4), b BLOB(9))",
  );
  expect(last).toContain("CAST(a AS BLOB SUB_TYPE BINARY) LIKE CAST(b AS VARCHAR(9) CHARACTER SET OCTETS)");
});

describe("warnings", () => {
  test.each([
    ["SELECT DISTINCT m FROM t", "postgres", "large-object-identity"],
    ["SELECT m || 'a' FROM t", "mimer", "large-object-unconfirmed"],
    ["SELECT id FROM t WHERE m > 'a'", "sql99", "string-limit"],
    ["SELECT id FROM t ORDER BY ci", "sql99", "collation-differs"],
    ["SELECT id FROM t ORDER BY w", "sql99", "character-set-differs"],
    ["SELECT id FROM t WHERE v SIMILAR TO c", "postgres", "pattern-differs"],
    ["SELECT a.id FROM t a JOIN t b USING (v)", "postgres", "trailing-padding"],
    ["SELECT x || 'a' FROM elsewhere", "sql99", "unknown-type"],
  ] as const)("%s, to %s", (sql, to, code) => {
    expect(fromFirebird(sql, to).warnings).toEqual([code]);
  });

  test.each([
    "CREATE TABLE u (a VARCHAR(8000), b VARCHAR(8000), c VARCHAR(8000))",
    "SELECT 1 FROM s WHERE a LIKE b",
    "SELECT a || a FROM s",
  ])("Firebird's limits in %s", (sql) => {
    const schema = "CREATE TABLE s (a VARCHAR(5000), b CLOB)";
    expect(translated(sql, { from: "sql99", to: "firebird" }, schema).warnings).toEqual(["string-limit"]);
  });
});
