// The examples and rules of the manuals, each in its own dialect and then translated to the others.
import { describe, expect, test } from "vitest";
import { keepsResult, type Example } from "./support.js";
import { translated } from "../support/translation.js";

const blob = (hex: string) => ({ v: ["BLOB(20)", `X'${hex}'`] }) as Example[2];
const OCTETS = blob("1049FE2996D54AB7");

describe("binary strings of SQL-99", () => {
  keepsResult("sql99", [
    ["CAST(NULL AS BLOB(2))", "NULL"],
    ["CAST(v AS BLOB(2))", "1049", OCTETS],
    ["CAST(v AS BLOB(9))", "1049FE2996D54AB7", OCTETS],
    ["v", "0102", { v: ["BLOB(2)", "X'01020000'"] }],
    ["v", "error 22001", { v: ["BLOB(2)", "X'010203'"] }],
    ["X'A3D0' = X'A3D0'", "TRUE"],
    ["X'A3D0' <> v", "NULL", { v: ["BLOB(2)", "NULL"] }],
    ["v = X'0100'", "FALSE", blob("01")],
    ["X'0000' || X'0011'", "00000011"],
    ["v || X'0011'", "AB0011", blob("AB")],
    ["SUBSTRING(v FROM 5)", "96D54AB7", OCTETS],
    ["SUBSTRING(v FROM 5 FOR 3)", "96D54A", OCTETS],
    ["SUBSTRING(v FROM 1 FOR 4)", "1049FE29", OCTETS],
    ["SUBSTRING(v FROM 9)", "", OCTETS],
    ["SUBSTRING(v FROM 2 FOR -1)", "error 22011", OCTETS],
    ["OVERLAY(v PLACING X'1010' FROM 5)", "1049FE2910104AB7", OCTETS],
    ["OVERLAY(v PLACING X'1010' FROM 5 FOR 1)", "1049FE291010D54AB7", OCTETS],
    ["TRIM(X'00' FROM v)", "41", blob("004100")],
    ["TRIM(BOTH X'00' FROM v)", "41", blob("004100")],
    ["TRIM(v)", "41", blob("004100")],
    ["TRIM(TRAILING FROM v)", "0041", blob("004100")],
    ["TRIM(TRAILING X'00' FROM v)", "0041", blob("004100")],
    ["TRIM(LEADING FROM v)", "4100", blob("004100")],
    ["TRIM(LEADING X'00' FROM v)", "4100", blob("004100")],
    ["TRIM(X'0041' FROM v)", "error 22027", blob("004100")],
    ["POSITION(X'3D' IN X'AF923DA7')", "3"],
    ["POSITION(X'' IN v)", "1", OCTETS],
    ["POSITION(X'00' IN v)", "0", OCTETS],
    ["BIT_LENGTH(X'4AD9')", "16"],
    ["CHAR_LENGTH(X'4AD9')", "2"],
    ["OCTET_LENGTH(X'4AD9')", "2"],
    ["v LIKE X'A3'", "TRUE", blob("A3")],
    ["v LIKE X'415F43'", "TRUE", blob("413643")],
    ["v LIKE X'415F43'", "FALSE", blob("4143")],
    ["v LIKE X'412543'", "TRUE", blob("4143")],
    ["v NOT LIKE X'412543'", "FALSE", blob("4136363643")],
    ["v LIKE X'423F25' ESCAPE X'3F'", "TRUE", blob("4225")],
    ["v LIKE X'423F25' ESCAPE X'3F'", "FALSE", blob("4241")],
    ["v LIKE X'423F3F' ESCAPE X'3F'", "TRUE", blob("423F")],
    ["v LIKE X''", "TRUE", blob("")],
    ["v LIKE X'42' ESCAPE X'3F3F'", "error 2200D", blob("42")],
    ["v LIKE X'422542' ESCAPE X'25'", "error 22025", blob("42")],
    ["v LIKE X'423F42' ESCAPE X'3F'", "error 22025", blob("42")],
  ]);

  test.each(["v < X'FF'", "CAST(v AS INTEGER) = 1", "v = 'a'"])("refuses %s", (condition) => {
    const { errors } = translated(
      `SELECT 1 FROM t WHERE ${condition}`,
      { from: "sql99", to: "firebird" },
      "CREATE TABLE t (v BLOB)",
    );
    expect(errors).toHaveLength(1);
  });
});

describe("BLOBs of Firebird", () => {
  const memo = { m: ["BLOB SUB_TYPE TEXT", "'Grüße'"] } as Example[2];
  keepsResult("firebird", [
    ["m = 'Grüße  '", "TRUE", memo],
    ["m < 'H'", "TRUE", memo],
    ["m BETWEEN 'G' AND 'H'", "TRUE", memo],
    ["m IS DISTINCT FROM NULL", "TRUE", memo],
    ["m IN ('a', 'Grüße')", "TRUE", memo],
    ["m || '!'", "Grüße!", memo],
    ["m STARTING WITH 'Grü'", "TRUE", memo],
    ["m LIKE '%ß_'", "TRUE", memo],
    ["m CONTAINING 'RÜ'", "TRUE", memo],
    ["BLOB_APPEND(NULL, m, n, '!')", "Grüße!", { ...memo, n: ["VARCHAR(1)", "NULL"] }],
    ["b", "61", { b: ["BLOB", "'a'"] }],
    ["b", "61", { b: ["BLOB SUB_TYPE -5", "'a'"] }],
    ["b", "a", { b: ["BLOB CHARACTER SET UTF8", "'a'"] }],
  ]);
});

describe("strings of Mimer", () => {
  keepsResult("mimer", [
    ["c || '|'", "ab  |", { c: ["CHAR(4)", "'ab'"] }],
    ["c", "a", { c: ["CHAR", "'a  '"] }],
    ["v || '|'", "ab|", { v: ["VARCHAR(4)", "'ab'"] }],
    ["v", "error 22001", { v: ["VARCHAR(2)", "'abc'"] }],
    ["a = b", "TRUE", { a: ["VARCHAR(9)", "'town '"], b: ["VARCHAR(9)", "'town  '"] }],
    ["v = n", "TRUE", { v: ["VARCHAR(3)", "'Åsa'"], n: ["NVARCHAR(3)", "N'Åsa'"] }],
    ["f", "error 22026", { f: ["BINARY(2)", "X'01'"] }],
    ["b", "error 22001", { b: ["VARBINARY(1)", "X'0100'"] }],
    ["b = X'0100'", "FALSE", { b: ["VARBINARY(4)", "X'01'"] }],
    ["CASE WHEN filler = 1 THEN 'a' ELSE 'abc' END || '|'", "a  |"],
    ["CASE WHEN filler = 1 THEN 'a' ELSE v END || '|'", "a|", { v: ["VARCHAR(4)", "'b'"] }],
    ["CAST(n AS VARCHAR(5))", "é¿", { n: ["NVARCHAR(5)", "N'éя'"] }],
  ]);

  test.each([
    ["CLOB(2K)", "CLOB(2K) CHARACTER SET LATIN1"],
    ["BLOB(3072K)", "BLOB(3M)"],
    ["NCLOB(1G)", "CLOB(1G)"],
  ])("reads the length of %s", (type, written) => {
    expect(translated(`CREATE TABLE t (c ${type})`, { from: "mimer", to: "sql99" }).last).toBe(
      `CREATE TABLE t (c ${written})`,
    );
  });

  test.each([
    "CREATE TABLE u (c VARCHAR(15001))",
    "CREATE TABLE u (c NCHAR(5001))",
    "SELECT DISTINCT c FROM t",
    "SELECT c FROM t GROUP BY c",
    "SELECT c FROM t ORDER BY c",
    "SELECT c FROM t UNION SELECT c FROM t",
  ])("refuses %s", (sql) => {
    expect(translated(sql, { from: "mimer", to: "firebird" }, "CREATE TABLE t (c CLOB)").errors).toHaveLength(
      1,
    );
  });
});
