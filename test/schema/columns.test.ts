import { describe, expect, test } from "vitest";
import { translated } from "../support/translation.js";
import { database, ROUTES } from "./database.js";

describe.each(ROUTES)("Firebird's columns through %j", (through) => {
  const TABLE =
    "CREATE TABLE t (id INTEGER NOT NULL, a INTEGER, twice COMPUTED BY (a * 2), share COMPUTED BY (twice / id), z INTEGER)";

  test("are computed for * and skipped by INSERT", async () => {
    const run = await database("firebird3", ...through);
    expect(await run(`${TABLE}; INSERT INTO t VALUES (3, 6, 9); SELECT * FROM t`)).toEqual(["3|6|12|4|9"]);
  });

  test("fail when they are read, not when the row is written", async () => {
    const run = await database("firebird3", ...through);
    expect(await run(`${TABLE}; INSERT INTO t VALUES (0, 6, 9); SELECT twice FROM t`)).toEqual(["12"]);
    await expect(run("SELECT share FROM t")).rejects.toThrow(/zero/);
  });

  test("are computed in a trigger's new row", async () => {
    const run = await database("firebird3", ...through);
    await run(`${TABLE}; CREATE TRIGGER g FOR t BEFORE INSERT AS BEGIN NEW.z = NEW.twice; END`);
    expect(await run("INSERT INTO t (id, a) VALUES (1, 4); SELECT z FROM t")).toEqual(["8"]);
  });

  test("keep a subquery's names apart, and are NULL where an outer join finds no row", async () => {
    const run = await database("firebird3", ...through);
    await run("CREATE TABLE c (p INTEGER); INSERT INTO c VALUES (1); INSERT INTO c VALUES (2)");
    await run(
      "CREATE TABLE t (p INTEGER NOT NULL, n COMPUTED BY ((SELECT COUNT(*) FROM c WHERE c.p = t.p))); INSERT INTO t VALUES (1)",
    );
    expect(await run("SELECT c.n FROM t c")).toEqual(["1"]);
    expect(await run("SELECT t.n FROM c x LEFT JOIN t ON t.p = x.p ORDER BY x.p")).toEqual(["1", "null"]);
  });

  test("pass a new formula on to the views and routines that read it", async () => {
    const run = await database("firebird3", ...through);
    await run("CREATE TABLE t (f INTEGER COMPUTED BY (NULL), a INTEGER); CREATE VIEW v AS SELECT f FROM t");
    await run("CREATE FUNCTION top_f RETURNS INTEGER AS BEGIN RETURN (SELECT MAX(f) FROM t); END");
    await run("ALTER TABLE t ALTER f TYPE INTEGER COMPUTED BY (a + 1); INSERT INTO t VALUES (1)");
    expect(await run("SELECT t.*, v.f, top_f() FROM t, v")).toEqual(["2|1|2|2"]);
  });

  test("leave old rows NULL under a new default", async () => {
    const run = await database("firebird3", ...through);
    await run(
      "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1); ALTER TABLE t ADD b INTEGER DEFAULT 7, ADD c INTEGER DEFAULT 8 NOT NULL",
    );
    expect(await run("INSERT INTO t (a) VALUES (2); SELECT * FROM t ORDER BY a")).toEqual([
      "1|null|8",
      "2|7|8",
    ]);
  });

  test("keep their order and values through POSITION and a new name", async () => {
    const run = await database("firebird3", ...through);
    await run("CREATE TABLE t (a INTEGER, b INTEGER, c INTEGER); INSERT INTO t VALUES (1, 2, 3)");
    await run("ALTER TABLE t ALTER c POSITION 1; ALTER TABLE t ALTER a TO x; INSERT INTO t VALUES (6, 4, 5)");
    expect(await run("SELECT * FROM t ORDER BY x")).toEqual(["3|1|2", "6|4|5"]);
  });

  test("change their type under views", async () => {
    const run = await database("firebird3", ...through);
    await run(
      "CREATE TABLE t (a SMALLINT); CREATE VIEW v AS SELECT * FROM t; CREATE VIEW w AS SELECT * FROM v",
    );
    await run(
      "ALTER TABLE t ADD b INTEGER; ALTER TABLE t ALTER a TYPE INTEGER; INSERT INTO t VALUES (100000, 1)",
    );
    expect(await run("SELECT * FROM w")).toEqual(["100000"]);
  });
});

test("the standard's new default fills old rows on Firebird too", async () => {
  const run = await database("sql99", "firebird3");
  await run(
    "CREATE TABLE t (a INTEGER); INSERT INTO t VALUES (1); ALTER TABLE t ADD COLUMN b INTEGER DEFAULT 7",
  );
  expect(await run("INSERT INTO t VALUES (2, NULL); SELECT b FROM t ORDER BY a")).toEqual(["7", "null"]);
});

test("a default that the target's DEFAULT cannot hold comes from a trigger", () => {
  const result = translated("CREATE TABLE t (a VARCHAR(10) DEFAULT CURRENT_DATE)", {
    from: "firebird3",
    to: "sql99",
  });
  expect(result.warnings).toEqual(["default-by-trigger"]);
  expect(result.statements[0]).toBe("CREATE TABLE t (a VARCHAR(10))");
});

describe("arrays", () => {
  test.each([[[]], [["mimer"]]] as const)("keep their elements through %j", async (through) => {
    const run = await database("sql99", ...through);
    await run(
      "CREATE TABLE t (i INTEGER, a INTEGER ARRAY[3], s VARCHAR(2) ARRAY[2]); INSERT INTO t VALUES (2, ARRAY[10, -20, NULL], ARRAY['y', 'x'])",
    );
    expect(await run("SELECT a[1], a[i], a[3], s[1], s[2] FROM t")).toEqual(["10|-20|null|y|x"]);
    expect(await run("SELECT ARRAY[4, 5][1], ARRAY[4, 5][i] FROM t")).toEqual(["4|5"]);
    await expect(run("SELECT a[i + 2] FROM t")).rejects.toThrow(/bounds/);
  });

  test("are numbered from 1, row by row, in SQL-99", () => {
    const route = { from: "firebird3", to: "sql99" } as const;
    const table = "CREATE TABLE t (a INTEGER[0:2, 4])";
    expect(translated(table, route).last).toBe("CREATE TABLE t (a INTEGER ARRAY[12])");
    expect(translated("SELECT a[1, 2] FROM t", route, table).last).toBe("SELECT a[6] FROM t");
  });
});
