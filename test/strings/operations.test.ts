// The results under Firebird are those of a Firebird 3 server.
import { describe, expect, test } from "vitest";
import { type Columns, resultOf } from "../support/one-row.js";
import { keepsResult } from "./support.js";

const row: Columns = {
  c: ["CHAR(4)", "'ab'"],
  v: ["VARCHAR(8)", "'abab '"],
  w: ["VARCHAR(4)", "'ab'"],
  e: ["VARCHAR(4)", "''"],
  n: ["VARCHAR(4)", "NULL"],
  z: ["INTEGER", "0"],
};
const octets: Columns = {
  o: ["VARCHAR(4) CHARACTER SET OCTETS", "X'0100'"],
  f: ["CHAR(3) CHARACTER SET OCTETS", "X'01'"],
  b: ["BLOB", "X'41AB'"],
};

describe("padding in Firebird", () => {
  keepsResult("firebird", [
    ["c || '|'", "ab  |", row],
    ["CHAR_LENGTH(c)", "4", row],
    ["UPPER(c) || '|'", "AB  |", row],
    ["CAST(c AS VARCHAR(6)) || '|'", "ab  |", row],
    ["v = 'abab'", "TRUE", row],
    ["c = w", "TRUE", row],
    ["w IN ('x', 'ab  ')", "TRUE", row],
    ["NULLIF(v || ' ', 'abab')", "NULL", row],
    ["IIF(z = 0, 'no', 'many') || '|'", "no  |", row],
    ["CASE z WHEN 0 THEN 'no' ELSE 'many' END || '|'", "no|", row],

    ["IIF(z = 0, DECODE(z, 0, 'a', 'bb'), 'ccc') || '|'", "a  |", row],
    ["IIF(z = 0, 'a', c || 'x') || '|'", "a|", row],
    ["o = X'01'", "TRUE", octets],
    ["f IN (X'0100', X'02')", "TRUE", octets],
    ["o < f", "FALSE", octets],
    ["COALESCE(X'01', f)", "010000", octets],
  ]);
});

describe("casts in Firebird", () => {
  keepsResult("firebird", [
    ["CAST(v AS VARCHAR(4)) || '|'", "abab|", row],
    ["CAST(v AS VARCHAR(3))", "error 22001", row],
    ["CAST(o AS VARCHAR(1) CHARACTER SET OCTETS)", "01", octets],
    ["CAST(o AS CHAR(3) CHARACTER SET OCTETS)", "010000", octets],
    ["CAST(w AS BLOB)", "6162", row],
    ["CAST(SUBSTRING(b FROM 1 FOR 1) AS VARCHAR(2))", "A", octets],
    ["CAST(w || 'я' AS VARCHAR(9) CHARACTER SET ISO8859_1)", "error 22018", row],
    ["_WIN1251 X'E0' || _UTF8 'é'", "аé"],
  ]);
});

describe("operations of Firebird", () => {
  keepsResult("firebird", [
    ["SUBSTRING(v FROM z)", "error 22011", row],
    ["SUBSTRING(n FROM z FOR 1)", "NULL", row],
    ["SUBSTRING(v FROM z + 9)", "", row],
    ["OVERLAY(w PLACING 'XY' FROM 9)", "abXY", row],
    ["OVERLAY(w PLACING 'X' FROM 1 FOR z - 1)", "error 42000", row],
    ["TRIM(w FROM v) || '|'", " |", row],
    ["TRIM(e FROM v) || '|'", "abab |", row],
    ["POSITION(w, v, 2)", "3", row],
    ["POSITION(e, w, 3)", "3", row],
    ["POSITION(e, w, 4)", "0", row],
    ["POSITION(w, v, z)", "error 42000", row],
    ["LEFT(v, 3) || RIGHT(c, 3) || RIGHT(v, z) || '|'", "abab  |", row],
    ["RIGHT(v, z - 1)", "error 22011", row],
    ["LPAD(w, 7, 'xyz') || RPAD(w, 1) || LPAD(w, 5, e)", "xyzxyabaab", row],
    ["LPAD(w, z - 1)", "error 42000", row],
    ["RPAD(o, 3)", "010000", octets],
    ["REPLACE(v, w, 'x') || REPLACE(w, e, 'x')", "xx ab", row],
    ["REPLACE(v, 'q', n)", "NULL", row],
    ["REVERSE(c)", "  ba", row],
    ["ASCII_VAL(w) + ASCII_VAL(e)", "97", row],
    ["ASCII_CHAR(z + 65)", "A", row],
    ["UPPER(u) || LOWER(u)", "ÉßЯéßя", { u: ["VARCHAR(3)", "'éßЯ'"] }],
    ["OCTET_LENGTH(u)", "10", { u: ["VARCHAR(4)", "'aé€😀'"] }],
    ["BIT_LENGTH(l)", "8", { l: ["VARCHAR(4) CHARACTER SET ISO8859_1", "'é'"] }],
  ]);
});

describe("patterns of Firebird", () => {
  const odd: Columns = { s: ["VARCHAR(9)", "'a\\b%c'"], p: ["VARCHAR(9)", "'a\\b%'"] };
  keepsResult("firebird", [
    ["c LIKE 'ab'", "FALSE", row],
    ["s LIKE 'a\\b%'", "TRUE", odd],
    ["s LIKE p", "TRUE", odd],
    ["s STARTING WITH 'a_'", "FALSE", odd],
    ["s STARTING WITH p", "TRUE", odd],
    ["s CONTAINING 'B%C'", "TRUE", odd],
    ["v NOT CONTAINING UPPER(w)", "FALSE", row],
    ["o LIKE X'25'", "FALSE", octets],
    ["b LIKE X'25'", "TRUE", octets],
    ["w SIMILAR TO '[[:ALPHA:]^c]{2}'", "TRUE", row],
    ["w SIMILAR TO '[a-z^b]+'", "FALSE", row],
    ["s SIMILAR TO '(x|a\\b)#%_' ESCAPE '#'", "TRUE", odd],
    ["w SIMILAR TO 'a.'", "FALSE", row],
    ["i = 'ABC' AND i LIKE 'a%'", "TRUE", { i: ["VARCHAR(3) COLLATE UNICODE_CI", "'Abc'"] }],
  ]);
});

describe("operations of SQL-99", () => {
  const counted: Columns = { v: ["VARCHAR(6)", "'abcd'"], c: ["CHAR(3)", "'a'"], k: ["INTEGER", "-1"] };
  keepsResult("sql99", [
    ["CAST(v AS CHAR(2))", "ab", counted],
    ["SUBSTRING(v FROM k FOR 4)", "ab", counted],
    ["SUBSTRING(v FROM k FOR k + 4)", "a", counted],
    ["SUBSTRING(v FROM 0)", "abcd", counted],
    ["OVERLAY(v PLACING 'X' FROM 3 FOR k)", "abXbcd", counted],
    ["TRIM(c FROM v)", "error 22027", counted],
    ["CASE k WHEN -1 THEN 'a' ELSE 'abc' END || '|'", "a  |", counted],
    ["CASE WHEN k < 0 THEN 'a' ELSE c || 'x' END || '|'", "a   |", counted],
    ["b || B'1'", "1011", { b: ["BIT VARYING(9)", "B'101'"] }],
    ["OCTET_LENGTH(b) + BIT_LENGTH(b)", "11", { b: ["BIT(9)", "B'101010101'"] }],
    ["CAST(b AS BIT(5))", "10100", { b: ["BIT VARYING(9)", "B'101'"] }],
  ]);
});

describe("functions of Mimer", () => {
  const words: Columns = { v: ["VARCHAR(9)", "'abcdef'"], e: ["VARCHAR(1)", "''"], k: ["INTEGER", "2"] };
  keepsResult("mimer", [
    ["PASTE(v, 2, 3, 'X')", "aXef", words],
    ["PASTE(v, 4, -k, 'X')", "abXef", words],
    ["PASTE(v, -k, 1, 'X')", "Xabcdef", words],
    ["TAIL(v, k) || REPEAT('-', k)", "ef--", words],
    ["LOCATE('c', v)", "3", words],
    ["ASCII_CODE(e)", "NULL", words],
    ["OCTET_LENGTH(n)", "8", { n: ["NVARCHAR(2)", "N'éя'"] }],
    ["REGEXP_MATCH(v, '^a.*[e-f]$')", "TRUE", words],
    ["b > X'01'", "TRUE", { b: ["VARBINARY(4)", "X'0100'"] }],
  ]);
});

test("OVERLAY's helper takes the largest length", () => {
  const columns: Columns = { v: ["VARCHAR(6)", "'abcd'"], k: ["INTEGER", "2147483647"] };
  for (const to of ["firebird3", "mimer"] as const) {
    expect(resultOf("OVERLAY(v || '' PLACING 'X' FROM 3 FOR ABS(k))", columns, { from: "sql99", to })).toBe(
      "abX",
    );
  }
});
