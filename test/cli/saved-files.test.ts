import iconv from "iconv-lite";
import { beforeAll, expect, test } from "vitest";
import { equisql, folderWith, route } from "../support/command.js";

const CLEAN = `/* Города
   и сёла */
CREATE TABLE town (name VARCHAR(20)); -- имена
SET TERM ^ ;
CREATE PROCEDURE add_town AS
DECLARE n INTEGER;
BEGIN
  -- столица
  INSERT INTO town VALUES ('Москва');
END^
SET TERM ; ^
DELETE FROM town;
`;

const translate = (input, ...flags) => equisql([...route("firebird", "postgres"), ...flags], { input });
const encoded = (encoding, text = CLEAN) => iconv.encode(text, encoding);

let expected;
beforeAll(() => {
  expected = translate(CLEAN).stdout;
  expect(expected).toContain("'Москва'");
});

const VARIANTS = [
  ["UTF-8 with a mark", `\ufeff${CLEAN}`],
  ["UTF-16LE", encoded("utf-16le", `\ufeff${CLEAN}`)],
  ["UTF-16BE", encoded("utf-16be", `\ufeff${CLEAN}`)],
  ["UTF-16LE with no mark", encoded("utf-16le")],
  ["UTF-32", encoded("utf-32le", `\ufeff${CLEAN}`)],
  ["CRLF", CLEAN.replaceAll("\n", "\r\n")],
  ["CR", CLEAN.replaceAll("\n", "\r")],
  ["a closing Ctrl-Z", `${CLEAN}\x1a`],
  ["lower case", CLEAN.replace(/[A-Z]+/g, (word) => word.toLowerCase())],
  ["no last terminator", CLEAN.slice(0, -2)],
  ["empty statements", `;\n${CLEAN.replace("END^", "END^^")};;`],
  ["another terminator", CLEAN.replace("TERM ^ ;", "TERMINATOR ^;").replaceAll("^", "!!")],
  ["a semicolon before the terminator", CLEAN.replace("END^", "END;^")],
  ["no SET TERM", CLEAN.replace(/SET TERM.*\n/g, "").replace("^", ";")],
];

test("each way of saving a file gives the clean file's result", () => {
  const files = [["clean", CLEAN], ...VARIANTS].map(([name, content]) => [`in/${name}.sql`, content]);
  const folder = folderWith(Object.fromEntries(files));
  expect(folder.run([...route("firebird", "firebird"), "in", "-o", "out"]).status).toBe(0);
  const clean = folder.read("out/clean.sql");
  expect(clean).toContain("'Москва'");
  expect(folder.readAll("out")).toEqual(Object.fromEntries(files.map(([path]) => [path.slice(3), clean])));
});

test.each([
  ["windows-1251", "win1251"],
  ["DOS866", "cp866"],
  ["ISO8859_5", "iso-8859-5"],
  ["SJIS_0208", "shiftjis"],
])("--encoding %s", (name, encoding) => {
  expect(translate(encoded(encoding), "--encoding", name)).toMatchObject({ stdout: expected, status: 0 });
});

test.each([
  "-- Кодировка\n/* SET NAMES WIN1252; */\nset names win1251;",
  "CREATE DATABASE 'a' DEFAULT CHARACTER SET WIN1251;",
])("the script may name its code page: %j", (head) => {
  expect(translate(encoded("win1251", `${head}\n${CLEAN}`)).stdout).toContain("'Москва'");
});

test.each([
  ["no encoding is named", encoded("win1251"), "<stdin>:1:4"],
  ["SET NAMES is wrong", encoded("win1251", `SET NAMES UTF8;\n${CLEAN}`), "<stdin>:2:4"],
  ["a byte is not in the code page", Buffer.from("SET NAMES WIN1251;\n'\x98'", "latin1"), "<stdin>:2:2"],
  ["the last character is cut off", Buffer.from("-- я").subarray(0, -1), "<stdin>:1:4"],
])("stops when %s", (_, input, place) => {
  const { stderr, stdout, status } = translate(input);
  expect(stderr).toContain(`${place}: error`);
  expect(stderr).toContain("--encoding");
  expect(stdout).not.toContain("\ufffd");
  expect(status).toBe(2);
});

test("shows how a word reads in the likely code pages, but never a password", () => {
  const { stderr } = translate(encoded("win1251", `CONNECT db PASSWORD 'пароль';\n${CLEAN}`));
  expect(stderr).toContain('"Города" in win1251');
  expect(stderr).not.toContain("пароль");
});

test("UTF-8 under an old SET NAMES is read as UTF-8, with a warning", () => {
  const { stdout, stderr } = translate(`SET NAMES WIN1251;\n${CLEAN}`);
  expect(stdout).toContain("'Москва'");
  expect(stderr).toContain("[encoding-doubtful]");
});

test("--encoding is obeyed even for what looks like UTF-8, with a warning", () => {
  const { stdout, stderr } = translate("-- é\n", "--encoding", "win1252");
  expect(stdout).toContain("Ã©");
  expect(stderr).toContain("[encoding-doubtful]");
});

test("in a folder, --encoding is for the files that do not tell their own", () => {
  const folder = folderWith({
    "a.sql": encoded("win1252", "-- café"),
    "b.sql": encoded("win1251", "SET NAMES WIN1251; -- кафе"),
    "c.sql": "-- καφέ",
  });
  const { stdout, stderr } = folder.run([...route("firebird", "firebird"), ".", "--encoding", "win1252"]);
  expect(stdout).toMatch(/café[^]*кафе[^]*καφέ/);
  expect(stderr).toBe("");
});

test("line ends inside a string are data", () => {
  const input = "INSERT INTO t\r\nVALUES ('a\r\nb\rc\nd');\r\n";
  expect(equisql(route("firebird", "firebird"), { input }).stdout).toContain("'a\r\nb\rc\nd'");
});
