import { readdirSync, readFileSync } from "node:fs";
import * as prettier from "prettier";
import { expect, test } from "vitest";
import plugin from "../../src/prettier-plugin.js";
import { commentsOf } from "../../src/script/scan.js";

const format = (sql, options = {}) =>
  prettier.format(sql, { filepath: "a.sql", plugins: [plugin], ...options });
const folder = new URL("../cases/", import.meta.url);
const cases = ["firebird", "mimer", "sql99"].flatMap((dialect) =>
  readdirSync(new URL(dialect, folder)).map((file) => [dialect, file]),
);
const letters = (sql) => sql.replace(/\s/g, "").toUpperCase();

test.each(cases)("%s/%s keeps its words and comments, and is then stable", async (parser, file) => {
  const sql = readFileSync(new URL(`${parser}/${file}`, folder), "utf8");
  const formatted = await format(sql, { parser, printWidth: 60 });
  expect(formatted).not.toBe(sql);
  expect(letters(formatted)).toBe(letters(sql));
  expect(commentsOf(formatted)).toEqual(commentsOf(sql));
  expect(await format(formatted, { parser, printWidth: 60 })).toBe(formatted);
});

test("the documented example comes out as shown", async () => {
  const page = readFileSync(new URL("../../docs/formatting.md", import.meta.url), "utf8");
  const [before, after] = [...page.matchAll(/```sql\n(.*?)```/gs)].map((match) => match[1]);
  expect(await format(before)).toBe(after);
});

test("respells nothing", async () => {
  expect(await format("create generator g;select cast(a as int) b from t x where(a!=q'{it's}')")).toBe(
    "CREATE GENERATOR g;\nSELECT CAST(a AS INT) b FROM t x WHERE (a!=q'{it's}')\n",
  );
});

test("leaves client commands, and statements that it cannot parse", async () => {
  const kept = "set  names win1252;\nselect  from  where;\n";
  expect(await format(`${kept}commit  work;`)).toBe(`${kept}COMMIT WORK;\n`);
});

test("keeps Mimer's blocks and comments", async () => {
  const sql = "@\ncreate function f() returns int begin /* One. */ return 1; end\n@\n";
  expect(await format(sql, { parser: "mimer" })).toBe(
    "@\nCREATE FUNCTION f ()\nRETURNS INT\nBEGIN /* One. */\n  RETURN 1;\nEND\n@\n",
  );
});

test("follows the options", async () => {
  const options = { sqlKeywordCase: "lower", tabWidth: 4, endOfLine: "crlf" };
  expect(await format("CREATE TABLE T (Id INT);", options)).toBe("create table T (\r\n    Id int\r\n);\r\n");
});

test("refuses a file that it would garble", async () => {
  const text = Buffer.from("SELECT 'Åsa' FROM t;", "latin1").toString();
  await expect(format(text)).rejects.toThrow("not UTF-8");
});
