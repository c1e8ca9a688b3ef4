import { describe, expect, test } from "vitest";
import { build, INTEGER } from "../../src/ast/index.js";
import { targetDialect } from "../../src/dialects/index.js";
import { printComment, printExpression, printStatement } from "../../src/print/index.js";
import { reprint } from "./support.js";

const firebird = targetDialect("firebird");
const value = (sql, from, to) =>
  reprint(`SELECT ${sql} FROM t`, from, to).replace(/^SELECT\s+|\s+FROM t$/g, "");

describe("parentheses", () => {
  test.each([
    ["(a + b) * c - (d - e)", "(a + b) * c - (d - e)"],
    ["((a * b)) + (c)", "a * b + c"],
    ["a OR b AND c", "a OR (b AND c)"],
    ["NOT a = b", "NOT (a = b)"],
    ["- - a", "-(-a)"],
  ])("%s is printed as %s", (sql, printed) => expect(value(sql)).toBe(printed));

  test("keep the source's grouping where the target's differs", () => {
    expect(value("a + b || c", "firebird", "sql99")).toBe("a + (b || c)");
    expect(value("a + b || c", "sql99", "firebird")).toBe("(a + b) || c");
    expect(value("-a || b", "sql99", "firebird")).toBe("(-a) || b");
  });

  test("keep a negative number from starting a comment", () => {
    expect(printExpression({ kind: "unary", operator: "-", operand: build.integer(-1) }, firebird)).toBe(
      "-(-1)",
    );
  });

  test("follow the operand of an implicit cast, and the symbol of a builtin", () => {
    const [one, two] = [build.integer(1), build.integer(2)];
    const sum = {
      ...build.cast({ kind: "binary", operator: "+", left: one, right: two }, INTEGER),
      implicit: "operand",
    };
    const remainder = { kind: "builtin", meaning: "remainder", name: "%", arguments: [sum, two] };
    expect(printExpression(remainder, targetDialect("mimer"))).toBe("(1 + 2) % 2");
  });
});

describe("names and literals", () => {
  test.each([
    ['"PRICE", "Price", "a""b"', "firebird", "firebird", 'PRICE, "Price", "a""b"'],
    ["interval, cost$", "firebird", "sql99", '"INTERVAL", "COST$"'],
    ['Price, "PRICE", "Price", limit', "firebird", "postgres", 'price, price, "Price", "limit"'],
    ['"word", "Two words"', "mimer", "mimer", 'word, "Two words"'],
    ["'é', 'мир'", "firebird", "mimer", "'é', N'мир'"],
    ["N'мир'", "mimer", "firebird", "'мир'"],
    ["'a\n@\nb\\'", "firebird", "mimer", "U&'a\n\\0040\nb\\\\'"],
    ["'a\\''b', X'CAFE'", "firebird", "postgres", "E'a\\\\''b', '\\xCAFE'::BYTEA"],
    ["'a \r\n  b'", "firebird", "firebird", "'a \r\n  b'"],
    ["?, ? + ?", "firebird", "postgres", "$1, $2 + $3"],
    ["INTERVAL '-1 2' DAY(3) TO HOUR", "sql99", "postgres", "-INTERVAL '1 2' DAY TO HOUR"],
    ["NEXT VALUE FOR Ids", "sql99", "postgres", "NEXTVAL('ids')"],
  ])("%j from %s to %s", (sql, from, to, printed) => expect(value(sql, from, to)).toBe(printed));

  test("a variable has a colon only inside PSQL's SQL", () => {
    const total = build.variable(build.name("total"), INTEGER);
    const table = { kind: "table", name: build.objectName("table", "t") };
    const body = build.block([
      { kind: "assign", target: total, value: total },
      { kind: "delete", table, where: total },
    ]);
    expect(printStatement(body, firebird)).toBe(
      "BEGIN\n  total = total;\n  DELETE FROM t WHERE :total;\nEND",
    );
    expect(printStatement(body, targetDialect("mimer"))).toBe(
      "BEGIN\n  SET total = total;\n  DELETE FROM t WHERE total;\nEND",
    );
  });
});

describe("comments", () => {
  test("stay with their column", () => {
    const sql = "CREATE TABLE t (\n  -- The key.\n  id INTEGER, -- Never 0.\n  note DATE /* Or none. */\n)";
    expect(reprint(sql)).toBe(sql);
  });

  test("do not swallow the terminator", () => {
    const item = { ...build.item(build.integer(1)), comments: { trailing: ["-- One."] } };
    const query = build.query({ kind: "select", items: [item], from: [] });
    expect(printStatement({ kind: "selectStatement", query }, firebird)).toMatch(/-- One\.\n$/);
  });

  test.each([
    ["/* a /* b */", "postgres", "/* a / * b */"],
    ["/* a /* b */ c */", "firebird", "/* a /* b * / c */"],
    ["/* a\n@\nb */", "mimer", "-- a\n-- @\n-- b"],
    ["-- a\rDROP TABLE t", "firebird", "-- a\n--DROP TABLE t"],
  ])("%j ends where it should in %s", (comment, to, printed) => {
    expect(printComment(comment, targetDialect(to))).toBe(printed);
  });
});

describe("layout", () => {
  test("breaks a long query at its clauses", () => {
    const sql =
      "select e.name, d.name from employee e join department d on d.id = e.dept where e.salary > 100000 and d.location = 'San Francisco' order by 1";
    expect(reprint(sql, "firebird", "firebird", { lineWidth: 44, indent: 4 }).split("\n")).toEqual([
      "SELECT e.name, d.name",
      "FROM employee AS e",
      "JOIN department AS d ON d.id = e.dept",
      "WHERE e.salary > 100000",
      "    AND d.location = 'San Francisco'",
      "ORDER BY 1",
    ]);
  });

  test("lowers keywords and nothing else", () => {
    const printed = reprint("SELECT Name, 'AND', X'AB' FROM \"FROM\"", "firebird", "firebird", {
      keywordCase: "lower",
    });
    expect(printed).toBe("select Name, 'AND', x'AB' from \"FROM\"");
  });

  test("keeps a row of data on one line", () => {
    const sql = `INSERT INTO t (a, b) VALUES ('${"x".repeat(200)}', -1)`;
    expect(reprint(sql)).toBe(sql);
  });
});

describe("large trees", () => {
  const numbers = (length) => Array.from({ length }, (_, index) => build.integer(index));
  const select = (value) => ({ kind: "select", items: [build.item(value)], from: [] });
  const sum = numbers(20_000).reduce((left, right) => ({ kind: "binary", operator: "+", left, right }));

  test.each([
    ["IN items", select({ kind: "inList", operand: build.NULL, items: numbers(50_000) }), ",", 49_999],
    ["ORs", select(build.or(...numbers(5000).map(build.isNull))), "OR", 4999],
    ["additions", select(sum), "+", 19_999],
    [
      "UNIONs",
      { kind: "setOperation", operator: "UNION", operands: numbers(1000).map(select) },
      "UNION",
      999,
    ],
  ])("thousands of %s are printed within the line width", (_what, body, mark, times) => {
    const sql = printStatement({ kind: "selectStatement", query: build.query(body) }, firebird);
    expect(sql.split(mark).length - 1).toBe(times);
    expect(sql.split("\n").filter((line) => line.length > 100)).toEqual([]);
  });
});
