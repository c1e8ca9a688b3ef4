import { describe, expect, test } from "vitest";
import { keepsResult, outcomeOnPostgres } from "../strings/support.js";
import type { Columns } from "../support/one-row.js";
import { translated } from "../support/translation.js";

const row: Columns = {
  i: ["INTEGER", "2"],
  n: ["INTEGER", "NULL"],
  d: ["NUMERIC(9,2)", "2.50"],
  s: ["VARCHAR(40)", "'00010203-0405-0607-0809-0a0b0c0d0eff'"],
  b: ["VARCHAR(30) CHARACTER SET OCTETS", "'zzzzzzzzzzzzzzzzzzzzzzzzzzzz'"],
};

describe("functions of Firebird", () => {
  keepsResult("firebird", [
    ["IIF(i = 2, 1, 1 / (i - 2))", "1", row],
    ["IIF(n = 2, 1, 0)", "0", row],
    ["DECODE(n, NULL, 1, 2)", "2", row],
    ["DECODE(i, 1, 5)", "NULL", row],
    ["MAXVALUE(i, n)", "NULL", row],
    ["MAXVALUE(i + 1, n + 1, 0)", "NULL", row],
    ["MINVALUE(d * 2, d + 1, 9.25)", "3.50", row],
    ["MAXVALUE('z', 'abc') || '|'", "z|"],
    ["MINVALUE(s || 'x', 'a', '0')", "0", row],
    ["CHAR_TO_UUID(s)", "000102030405060708090A0B0C0D0EFF", row],
    ["UUID_TO_CHAR(CHAR_TO_UUID(s))", "00010203-0405-0607-0809-0A0B0C0D0EFF", row],
    ["CHAR_TO_UUID(s || 'x')", "error 42000", row],
    ["UUID_TO_CHAR(b)", "error 42000", row],
    ["HEX_DECODE(HEX_ENCODE(SUBSTRING(b FROM 1 FOR 2)))", "7A7A", row],
    ["HEX_DECODE(SUBSTRING(s FROM 1 FOR 3))", "error 22000", row],
    ["HASH(b)", "420035725246088250", row],
    ["HASH('ab ' || 'zzzzzzzzzzzzzzzzzzzzzzzzzz')", "8690306516273314714"],
    ["BASE64_ENCODE('abc')", "YWJj"],
  ]);
});

test.each([
  ["RDB$SET_CONTEXT('USER_SESSION', 'k', i) || RDB$GET_CONTEXT('USER_SESSION', 'k')", "02"],
  ["RDB$SET_CONTEXT('USER_SESSION', 'k', '') + RDB$SET_CONTEXT('USER_SESSION', 'k', NULL)", "1"],
  ["RDB$GET_CONTEXT('USER_TRANSACTION', 'unset')", "NULL"],
  ["CURRENT_ROLE", "NONE"],
  ["OCTET_LENGTH(GEN_UUID())", "16"],
  ["CRYPT_HASH('a' USING MD5)", "0CC175B9C0F1B6A831C399E269772661"],
  ["OCTET_LENGTH(CRYPT_HASH(s USING SHA256))", "32"],
  ["CHAR_LENGTH(BASE64_ENCODE(b || b || b))", "112"],
  ["BASE64_DECODE(BASE64_ENCODE(b)) = b", "TRUE"],
  ["MAX(SUBSTRING(b FROM 1 FOR 1))", "7A"],
])("in PostgreSQL, %s gives %s", async (expression, result) => {
  expect((await outcomeOnPostgres(expression, row, "firebird")).result).toBe(result);
});

describe("the session", () => {
  const procedure = "CREATE PROCEDURE p RETURNS (u VARCHAR(63)) AS BEGIN u = CURRENT_USER; END";

  test("a routine asks for the user who logged in, and not for its owner", () => {
    expect(translated(procedure, { from: "firebird", to: "mimer" }).last).toContain("SESSION_USER");
  });

  test("keeps NONE for no role", () => {
    const { last } = translated("SELECT CURRENT_ROLE FROM rdb$database", { from: "firebird", to: "sql99" });
    expect(last).toContain("COALESCE(CURRENT_ROLE, 'NONE')");
  });

  test("reports what has no equal", () => {
    const sql = "SELECT RDB$GET_CONTEXT('SYSTEM', 'DB_NAME') FROM rdb$database";
    expect(translated(sql, { from: "firebird", to: "postgres" }).errors).toEqual(["no-equivalent"]);
  });
});
