import { describe, expect, test } from "vitest";
import { translated } from "../support/translation.js";
import { emptyDatabase } from "./engine.js";

const ROUTE = { from: "firebird", to: "postgres" } as const;
const TABLES = `CREATE TABLE t (id INTEGER NOT NULL PRIMARY KEY, n INTEGER); CREATE TABLE u (id INTEGER);`;

const toPostgres = (sql, schema = "") => translated(sql, ROUTE, TABLES + schema);

async function rowsOf(sql, route = ROUTE) {
  const run = await emptyDatabase();
  return run(translated(sql, route).statements.map((each) => ({ sql: each })));
}

describe("the dollar quote", () => {
  test.each(["upper", "lower"])("is ended by no text, with %s-case keywords", async (keywordCase) => {
    const text = "$$ $body$ $BODY1$";
    const source = `CREATE FUNCTION f RETURNS VARCHAR(30) AS DECLARE a$$b VARCHAR(30) = '${text}';
      BEGIN /* $body2$ */ RETURN a$$b; END; SELECT f() FROM RDB$DATABASE`;
    const route = { ...ROUTE, layout: { keywordCase } };
    expect(await rowsOf(source, route)).toEqual([[text]]);
    expect(translated(source, route).sql).toContain("$body3$");
  });
});

describe("a function", () => {
  const created = (body) =>
    toPostgres(`CREATE FUNCTION f (x INTEGER) RETURNS INTEGER AS BEGIN ${body} END`).last;

  test("that is one RETURN is plain SQL", () => {
    expect(created("RETURN x;")).toBe(
      "CREATE FUNCTION f(x INTEGER) RETURNS INTEGER LANGUAGE sql IMMUTABLE RETURN x",
    );
  });

  test.each([
    ["RETURN EXTRACT(YEAR FROM CURRENT_DATE);", /IMMUTABLE/],
    ["RETURN (SELECT MAX(id) FROM t);", /IMMUTABLE|STABLE/],
    ["RETURN RAND() * x;", /IMMUTABLE|STABLE/],
  ])("promises the planner no more than is true: %s", (body, untrue) => {
    expect(created(body)).toContain("CREATE FUNCTION f(");
    expect(created(body)).not.toMatch(untrue);
  });

  test("that is only a stub gives NULL", async () => {
    expect(await rowsOf("CREATE FUNCTION f RETURNS DATE AS BEGIN END; SELECT f() FROM RDB$DATABASE")).toEqual(
      [["null"]],
    );
  });
});

describe("SELECT INTO", () => {
  const body = (lines) => toPostgres(`CREATE PROCEDURE p RETURNS (x INTEGER) AS BEGIN ${lines} END`).last;

  test.each(["x = 1; SELECT COUNT(*) FROM t INTO x;", "SELECT n FROM t WHERE id = 1 INTO x;"])(
    "stays plain where that is right: %s",
    (lines) => {
      expect(body(lines)).toMatch(/ INTO x FROM t/);
    },
  );

  test.each(["x = 1; SELECT n FROM t WHERE id = 1 INTO x;", "SELECT id FROM t WHERE n = 1 INTO x;"])(
    "is strict otherwise: %s",
    (lines) => {
      expect(body(lines)).toMatch(/INTO STRICT x .* WHEN no_data_found THEN NULL;/);
    },
  );

  test("is followed by FOUND where its count is only tested", () => {
    expect(body("SELECT n FROM t WHERE id = 1 INTO x; IF (ROW_COUNT = 0) THEN x = 0;")).toContain(
      "WHERE id = 1; IF NOT found THEN",
    );
  });
});

describe("what can differ is reported", () => {
  const FILLS = "CREATE PROCEDURE fills RETURNS (x INTEGER) AS BEGIN SUSPEND; DELETE FROM u; SUSPEND; END;";
  const ENDLESS = "CREATE PROCEDURE endless RETURNS (x INTEGER) AS BEGIN WHILE (TRUE) DO SUSPEND; END;";
  const BEFORE = "CREATE TRIGGER clears FOR t BEFORE DELETE AS BEGIN DELETE FROM u; END;";

  test.each([
    ["routine-rows", "EXECUTE PROCEDURE fills", FILLS],
    ["routine-rows", "SELECT FIRST 1 * FROM fills", FILLS],
    ["routine-rows", "SELECT FIRST 1 * FROM endless", ENDLESS],
    ["trigger-timing", "CREATE TRIGGER sums FOR u AFTER DELETE AS BEGIN UPDATE t SET n = n - 1; END", BEFORE],
    ["dynamic-sql", "EXECUTE BLOCK AS DECLARE s VARCHAR(9); BEGIN EXECUTE STATEMENT s; END", ""],
    ["condition-differs", "EXECUTE BLOCK AS BEGIN DELETE FROM u; WHEN GDSCODE no_dup DO EXIT; END", ""],
    ["unknown-type", "EXECUTE PROCEDURE elsewhere", ""],
  ])("%s: %s", (code, sql, schema) => {
    expect(toPostgres(sql, schema).warnings).toEqual([code]);
  });

  test("a signature that a column depends on", () => {
    const schema =
      "CREATE FUNCTION f RETURNS INTEGER AS BEGIN RETURN 1; END; CREATE TABLE c (n INTEGER CHECK (n > f()));";
    expect(toPostgres("ALTER FUNCTION f RETURNS BIGINT AS BEGIN RETURN 2; END", schema).warnings).toEqual([
      "dependent-objects",
    ]);
    expect(toPostgres("ALTER FUNCTION f RETURNS INTEGER AS BEGIN RETURN 2; END", schema).warnings).toEqual(
      [],
    );
  });

  test("a line without an equal fails when it is reached, and not before", async () => {
    const source = `CREATE FUNCTION f (x INTEGER) RETURNS INTEGER AS BEGIN
      IF (x > 0) THEN SELECT COUNT(*) FROM RDB$RELATIONS INTO x; RETURN x; END;`;
    expect(translated(source, ROUTE).warnings).toEqual(["line-fails"]);
    const run = await emptyDatabase();
    await run([{ sql: translated(source, ROUTE).sql }]);
    expect(await run([{ sql: "SELECT f(0)" }])).toEqual([["0"]]);
    await expect(run([{ sql: "SELECT f(1)" }])).rejects.toMatchObject({ code: "U0000" });
  });
});

describe("an application's own call", () => {
  test("meets the declared length and scale", async () => {
    const run = await emptyDatabase();
    const source =
      "CREATE FUNCTION f (s VARCHAR(2), n NUMERIC(9,1)) RETURNS NUMERIC(9,2) AS BEGIN RETURN n; END";
    await run([{ sql: translated(source, ROUTE).sql }]);
    expect(await run([{ sql: "SELECT f('ab', 1.26)" }])).toEqual([["1.30"]]);
    await expect(run([{ sql: "SELECT f('abc', 1)" }])).rejects.toMatchObject({ code: "22001" });
  });

  test("of a Mimer routine has the owner's rights, and needs a grant", () => {
    const { statements } = translated(
      "CREATE PROCEDURE p () MODIFIES SQL DATA DELETE FROM u",
      { ...ROUTE, from: "mimer" },
      TABLES,
    );
    expect(statements).toEqual([
      expect.stringContaining("SECURITY DEFINER SET search_path"),
      "REVOKE EXECUTE ON PROCEDURE p FROM PUBLIC",
    ]);
  });
});
