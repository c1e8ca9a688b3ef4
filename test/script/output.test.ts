import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { targetDialect } from "../../src/dialects/index.js";
import { translate } from "../../src/index.js";
import { ScriptReader } from "../../src/script/reader.js";

const TARGETS = ["firebird", "mimer", "sql99", "postgres"];
const script = (sql, from, to) => translate(sql, { from, to }).sql;
const codes = (sql, from, to) => translate(sql, { from, to }).diagnostics.map(({ code }) => code);
const lines = (sql) => sql.split("\n").filter(Boolean);
const procedure = (name, text = "a") =>
  `CREATE PROCEDURE ${name} AS BEGIN INSERT INTO t VALUES ('${text.replaceAll("'", "''")}'); END;\n`;

describe("routines", () => {
  test("share one SET TERM in isql, which is undone at the end", () => {
    const sql = script(procedure("p") + procedure("q"), "firebird", "firebird");
    expect(sql.match(/SET TERM.*|END\^/g)).toEqual(["SET TERM ^ ;", "END^", "END^", "SET TERM ; ^"]);
  });

  test("get a terminator that their text does not hold", () => {
    expect(script(procedure("p", "^^ ^1^"), "firebird", "firebird")).toContain("END^2^");
  });

  test("stand between @ lines in bsql", () => {
    expect(script(`-- why\n${procedure("p")}`, "firebird", "mimer")).toMatch(
      /^-- why\n@\nCREATE[^]*END\n@\n$/,
    );
  });

  test("never hold a lone @ in bsql", () => {
    expect(script(procedure("p", "a\n@\nb"), "firebird", "mimer").match(/^@$/gm)?.length ?? 0).toBeLessThan(
      3,
    );
  });
});

describe("client commands", () => {
  test("are kept for the same client, but the text is now UTF-8 in dialect 3", () => {
    const sql =
      "set sql dialect 1; set names win1251; connect 'db' user 'u' password 'p'; show tables; -- all";
    expect(lines(script(sql, "firebird", "firebird5"))).toEqual([
      "SET SQL DIALECT 3;",
      "SET NAMES UTF8;",
      "connect 'db' user 'u' password 'p';",
      "show tables; -- all",
    ]);
  });

  test("name the encoding before the first connection", () => {
    expect(lines(script("create database 'a'", "firebird", "firebird"))).toEqual([
      "SET NAMES UTF8;",
      "create database 'a';",
    ]);
  });

  test("are said in the other client's words where it has any", () => {
    expect(lines(script("SET BAIL ON; SET LIST ON; EXIT;", "firebird", "mimer"))).toEqual([
      "WHENEVER ERROR EXIT;",
      "-- SET LIST ON;",
      "EXIT;",
    ]);
    expect(script("WHENEVER ERROR CONTINUE", "mimer", "firebird")).toBe("SET BAIL OFF;\n");
  });

  test("are not among the statements for a driver", () => {
    expect(
      translate("SET NAMES UTF8; COMMIT; EXIT;", { from: "firebird", to: "firebird" }).statements,
    ).toEqual([{ sql: "COMMIT", kind: "transaction", line: 1 }]);
  });

  test("SET SQL DIALECT changes how the rest is read", () => {
    expect(script('SET SQL DIALECT 1; DELETE FROM t WHERE a = "b"', "firebird", "firebird")).toContain("'b'");
  });

  test.each([
    ["INPUT a.sql", "include-not-followed"],
    ["CREATE DATABASE 'a' DEFAULT CHARACTER SET WIN1252 COLLATION WIN_PTBR", "collation-differs"],
    ["EXIT; COMMIT", "runs-past-exit"],
    ["DELETE FROM t; QUIT", "transaction-differs"],
  ])("%s is not lost in silence", (sql, code) => {
    expect(codes(sql, "firebird", "postgres")).toContain(code);
  });
});

describe("transactions", () => {
  const CHANGE = "CREATE TABLE t (a INTEGER); DELETE FROM t; DROP TABLE t RESTRICT;";

  test("isql gets a COMMIT between data and DDL", () => {
    expect(script(CHANGE, "mimer", "firebird")).toMatch(/DELETE FROM t;\nCOMMIT;\nDROP/);
    expect(codes(CHANGE, "sql99", "firebird")).toContain("commit-added");
    expect(script(CHANGE.replace(" RESTRICT", ""), "firebird", "firebird")).not.toContain("COMMIT");
  });

  test.each([
    [`${CHANGE} ROLLBACK`, "sql99", "firebird", true],
    ["DELETE FROM t; ROLLBACK", "firebird", "postgres", true],
    ["DELETE FROM t; COMMIT; ROLLBACK", "firebird", "postgres", false],
    ["START TRANSACTION; DELETE FROM t; ROLLBACK", "sql99", "postgres", false],
    ["DELETE FROM t; ROLLBACK", "firebird", "firebird", false],
  ])("%s from %s to %s undoes other work: %s", (sql, from, to, differs) => {
    expect(codes(sql, from, to).includes("transaction-differs")).toBe(differs);
  });
});

describe("text stays text", () => {
  test("psql is told how to read it, once and only if that matters", () => {
    const insert = (text) => `INSERT INTO t VALUES ('${text}');`;
    const sql = script(insert("a") + insert("é") + insert("ü"), "sql99", "postgres");
    expect(lines(sql).map((line) => line.split(" ", 2)[1])).toEqual([
      "INTO",
      "client_encoding",
      "INTO",
      "INTO",
    ]);
  });

  test("a refused statement cannot leave its comment", () => {
    const sql = script("SELEC '*/\rDROP TABLE a\u2028DROP TABLE b\n\\! ls\n@\n'", "firebird", "mimer");
    for (const line of sql.trimEnd().split(/[\r\n\u2028]/)) expect(line).toMatch(/^--/);
  });

  const hostile = fc
    .array(fc.constantFrom(..."' \" ; ^ @ \n \r \\ -- /* */ $$ $body$ DROP é".split(" "), " "), {
      minLength: 1,
      maxLength: 8,
    })
    .map((parts) => parts.join(""));

  test.each(TARGETS)("no name, string or comment adds or removes a statement for %s", (to) => {
    const property = fc.property(hostile, (text) => {
      const [name, string] = [`"n${text.replaceAll('"', '""')}n"`, `'${text.replaceAll("'", "''")}'`];
      const comment = `/* ${text.replaceAll("*/", "").replaceAll("*/", "")} */`;
      const source = `${comment} CREATE TABLE ${name} (a VARCHAR(99) DEFAULT ${string} ${comment}); ${comment}
        SELEC ${name} ${string}; SHOW ${string}; ${comment} COMMIT; ${comment}`;
      const { sql, statements } = translate(source, { from: "firebird", to });
      const read = [...new ScriptReader(targetDialect(to).client).end(sql)].map((piece) =>
        piece.text.slice(piece.start),
      );
      const own = read.filter((piece) => piece && !/^(SET|SHOW) /.test(piece));
      expect(own.map((piece) => piece.split(/\s/)[0])).toEqual(["CREATE", "COMMIT"]);
      expect(statements).toHaveLength(2);
    });
    fc.assert(property, { seed: 2, numRuns: 100 });
  });
});
