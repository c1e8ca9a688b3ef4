import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { sourceDialect } from "../../src/dialects/index.js";
import { commandOf, includedFile } from "../../src/script/commands.js";
import { MAX_STATEMENT_LENGTH, ScriptReader } from "../../src/script/reader.js";

const clientOf = (dialect) => sourceDialect(dialect).client;
const pieces = (script, dialect = "firebird") => [...new ScriptReader(clientOf(dialect)).end(script)];
const texts = (script, dialect?) => pieces(script, dialect).map(({ text }) => text.trim());

function inChunks(script, size, dialect = "firebird") {
  const reader = new ScriptReader(clientOf(dialect));
  const found = [];
  for (let at = 0; at < script.length; at += size) found.push(...reader.push(script.slice(at, at + size)));
  return [...found, ...reader.end()];
}

describe("statement boundaries", () => {
  test.each([
    "SELECT 'a;''b;' FROM t",
    'SELECT "a;""b" FROM t',
    "SELECT q'{it's; so}', Q'!a';!' FROM t",
    "SELECT seq'x' FROM t",
    "SELECT 1 -- it's; so\nFROM t",
    "SELECT /* ; ' */ 1 - -1 / 2 FROM t",
  ])("quotes and comments hide the terminator: %s", (statement) => {
    expect(texts(`${statement};COMMIT`)).toEqual([statement, "COMMIT"]);
  });

  test("skips empty statements, a byte-order mark and a closing Ctrl-Z", () => {
    expect(texts("\ufeff;;COMMIT; ;\nROLLBACK\r\n\x1a")).toEqual(["COMMIT", "ROLLBACK"]);
  });

  test.each([
    ["SET TERM ^ ;", "^", "SET TERM ; ^"],
    ["set term ^;", "^", "set term ;^"],
    ["SET TERMINATOR !! ;", "!!", "SET TERM ; !!"],
    ["SET  TERM\t#;", "#", "SET TERM ;#"],
    ["SET TERM ^ ;\nSET TERM ^ ;", "^", "SET TERM ; ^\nSET TERM ; ^"],
    ["SET TERM GO ;", "\nGO", "SET TERM ; GO"],
    ["SET TERM @ ;", "@", "SET TERM ; @"],
    ["SET TERM ^", "^", "SET TERM ;"],
  ])("follows %j", (open, terminator, close) => {
    expect(texts(`${open}\na; b${terminator}\n${close}\nc; d`)).toEqual(["a; b", "c", "d"]);
  });

  test("reads a block between @ lines, with the comment above it", () => {
    const [block, next] = pieces("-- why\n@\nBEGIN SET a = '@';\nEND\n@\nCOMMIT;", "mimer");
    expect(block.text.slice(0, block.start).trim()).toBe("-- why");
    expect(block.text.slice(block.start)).toBe("BEGIN SET a = '@';\nEND");
    expect(next).toMatchObject({ text: "COMMIT", line: 6 });
  });

  test.each([
    ["firebird", "CREATE PROCEDURE p AS BEGIN a = 1; b = CASE WHEN a THEN 1 END; END"],
    [
      "firebird",
      "CREATE OR ALTER TRIGGER t FOR x BEFORE INSERT AS DECLARE v INT; DECLARE w INT; BEGIN v = 1; END",
    ],
    ["firebird", "EXECUTE BLOCK AS BEGIN IF (a) THEN BEGIN x = 1; END IF (b) THEN y = 2; END"],
    ["firebird", "EXECUTE BLOCK AS BEGIN BEGIN END FOR SELECT a FROM t INTO b DO SUSPEND; END"],
    [
      "firebird",
      "EXECUTE BLOCK AS DECLARE PROCEDURE q AS DECLARE i INT; BEGIN END DECLARE j INT; BEGIN EXIT; END",
    ],
    ["firebird", "RECREATE PACKAGE BODY k AS BEGIN PROCEDURE a AS DECLARE i INT; BEGIN END PROCEDURE b; END"],
    ["firebird", "create /* c */ function f returns int as /* c */ declare i int; begin return 1; end"],
    ["firebird", "ALTER TRIGGER t INACTIVE"],
    ["firebird", "CREATE FUNCTION loop RETURNS INT EXTERNAL NAME 'a!b' ENGINE udr"],
    [
      "mimer",
      "CREATE PROCEDURE p() l: BEGIN IF a THEN SET b = 1; END IF; WHILE a DO LEAVE l; END WHILE; END l",
    ],
    [
      "mimer",
      "CREATE MODULE m DECLARE FUNCTION f() RETURNS INT RETURN 1; DECLARE PROCEDURE p() BEGIN END; END MODULE",
    ],
    ["mimer", "CREATE FUNCTION f() RETURNS CHAR(3) RETURN REPEAT('a', 3)"],
    ["mimer", "l: BEGIN w: LOOP CASE a WHEN 1 THEN LEAVE w; END CASE; END LOOP w; END l"],
    ["sql99", "CREATE PROCEDURE p() IF a THEN BEGIN IF b THEN CALL q(); END IF; END; ELSE CALL r(); END IF"],
    [
      "sql99",
      "CREATE PROCEDURE p() REPEAT FOR r AS SELECT 1 FROM t DO CALL q(); END FOR; UNTIL a END REPEAT",
    ],
    ["sql99", "CREATE TRIGGER t AFTER INSERT ON x FOR EACH ROW UPDATE y SET a = CASE WHEN b THEN 1 END"],
    ["sql99", "BEGIN DECLARE c CURSOR FOR SELECT a FROM t ORDER BY CASE a WHEN 1 THEN 2 END FOR UPDATE; END"],
  ])("finds the end of a %s routine that nothing sets off: %s", (dialect, routine) => {
    expect(texts(`${routine};\nSELECT 1; SELECT 2`, dialect)).toEqual([routine, "SELECT 1", "SELECT 2"]);
    expect(texts(routine, dialect)).toEqual([routine]);
  });

  test("a routine that lacks an END does not swallow the next definition", () => {
    expect(
      texts("CREATE PROCEDURE p AS BEGIN BEGIN a = 1; END;\nCREATE TABLE t (a INT);COMMIT"),
    ).toHaveLength(3);
  });
});

describe("comments and positions", () => {
  test("a comment after the terminator stays with its statement, unless another follows on the line", () => {
    expect(pieces("a; -- one\nb; /* two */ c; -- three")).toMatchObject([
      { text: "a", trailing: ["-- one"] },
      { text: "b", trailing: [] },
      { text: "/* two */ c", start: 10, trailing: ["-- three"] },
    ]);
  });

  test.each(["\n", "\r\n", "\r"])("counts lines that end in %j, and keeps those in a string", (end) => {
    expect(pieces(`-- c${end}a${end}'x${end}y';${end}${end} '😀'; b`)).toMatchObject([
      { text: `-- c\na\n'x${end}y'`, line: 1, column: 1 },
      { line: 6, column: 2 },
      { text: "b", line: 6, column: 7 },
    ]);
  });

  test.each([
    ["a; b 'c; d", "string", 2],
    ['a; b "c', "name", 2],
    ["a; /* b; c", "comment", 0],
  ])("marks what is never closed in %s", (script, kind, start) => {
    expect(pieces(script)[1]).toMatchObject({ text: script.slice(3), unclosed: { kind, start } });
  });
});

describe("chunks", () => {
  const token = fc.constantFrom(
    ...["a", " ", "\n", "\r\n", ";", ";", "^", "'", '"', "--", "/*", "*/", "q'{", "}'", "@", " ".repeat(90)],
    ...["SET TERM ^ ;", "SET TERM ; ^", "EXECUTE BLOCK AS ", "DECLARE x;", " BEGIN ", " END ", " END IF;"],
  );

  test("where they are cut changes nothing", () => {
    const property = fc.property(
      fc.array(token, { maxLength: 200, size: "max" }),
      fc.integer({ min: 1, max: 70 }),
      (tokens, size) => {
        const script = tokens.join("");
        expect(inChunks(script, size)).toEqual(pieces(script));
      },
    );
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  test("an endless string is handed on in parts, and reading resumes after it", () => {
    const length = MAX_STATEMENT_LENGTH + 3_000_000;
    const found = inChunks(`SELECT '${"x;".repeat(length / 2)}' FROM t;\nCOMMIT;`, 1 << 20);
    expect(found.map(({ overflow }) => overflow)).toEqual(["first", "more", undefined]);
    expect(found[0].text.length + found[1].text.length).toBeGreaterThan(length);
    expect(found[2]).toMatchObject({ text: "COMMIT", line: 2 });
  });
});

describe("client commands", () => {
  const command = (text, dialect = "firebird") => commandOf(pieces(text, dialect)[0], clientOf(dialect));

  test.each([
    ["set  names /* c */ win1251", "encoding"],
    ["SET TIME ON", "other"],
    ["SET TIME ZONE 'UTC'", undefined],
    ["SET STATISTICS INDEX i", undefined],
    ["SET GENERATOR g TO 1", undefined],
    ["SET TRANSACTION", undefined],
    ["IN AUTONOMOUS TRANSACTION DO x", undefined],
    ["INSERT INTO t VALUES (1)", undefined],
  ])("%s is %s", (text, effect) => {
    expect(command(text)?.effect).toBe(effect);
  });

  test.each([
    ["firebird", "in sub/a.sql", "sub/a.sql"],
    ["firebird", "INPUT 'it''s.sql'", "it's.sql"],
    ["mimer", "READ ALL INPUT FROM 'a.sql'", "a.sql"],
  ])("finds the file in %s's %s", (dialect, text, file) => {
    expect(includedFile(command(text, dialect))).toBe(file);
  });
});
