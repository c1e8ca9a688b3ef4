import { describe, expect, test } from "vitest";
import { translated } from "../support/translation.js";
import { database, ROUTES } from "./database.js";

const TO_POSTGRES = { from: "firebird3", to: "postgres" } as const;
const TO_MIMER = { from: "firebird3", to: "mimer" } as const;

describe("views", () => {
  test.each(ROUTES)("are replaced under their dependents through %j", async (through) => {
    const run = await database("firebird3", ...through);
    await run("CREATE TABLE t (a INTEGER, b INTEGER); INSERT INTO t VALUES (1, 2)");
    await run("CREATE VIEW v AS SELECT a, b FROM t; CREATE VIEW w AS SELECT b FROM v");
    expect(await run("CREATE OR ALTER VIEW v AS SELECT b * 5 AS b FROM t; SELECT * FROM w")).toEqual(["10"]);
  });

  test("get their grants back", () => {
    const schema =
      "CREATE TABLE t (a INTEGER); CREATE VIEW v AS SELECT a FROM t; GRANT SELECT ON v TO PUBLIC";
    expect(translated("ALTER VIEW v AS SELECT 1 AS b FROM t", TO_MIMER, schema).last).toBe(
      "GRANT SELECT ON v TO PUBLIC",
    );
  });

  test("check only their own condition, as on Firebird", async () => {
    const run = await database("firebird3");
    await run("CREATE TABLE t (a INTEGER); CREATE VIEW v AS SELECT a FROM t WHERE a > 0");
    await run("CREATE VIEW w AS SELECT a FROM v WHERE a < 9 WITH CHECK OPTION; INSERT INTO w VALUES (-1)");
    await expect(run("INSERT INTO w VALUES (9)")).rejects.toThrow(/check option/);
  });

  test("stand in for synonyms", async () => {
    const run = await database("mimer");
    expect(
      await run(
        "CREATE TABLE t (a INTEGER); CREATE SYNONYM s FOR t; INSERT INTO s VALUES (1); DROP SYNONYM s; SELECT a FROM t",
      ),
    ).toEqual(["1"]);
  });
});

test("CASCADE is spelled out for Firebird", () => {
  const schema = `CREATE TABLE t (a INTEGER PRIMARY KEY); CREATE VIEW v AS SELECT a FROM t; CREATE VIEW w AS SELECT a FROM v;
    CREATE TABLE c (a INTEGER CONSTRAINT fk REFERENCES t)`;
  expect(translated("DROP TABLE t CASCADE", { from: "sql99", to: "firebird3" }, schema).statements).toEqual([
    "DROP VIEW w",
    "DROP VIEW v",
    "ALTER TABLE c DROP CONSTRAINT fk",
    "DROP TABLE t",
  ]);
});

test("two schemas' tables of one name stay apart on Firebird", async () => {
  const run = await database("sql99", "firebird3");
  await run(
    "CREATE SCHEMA x; CREATE SCHEMA y; CREATE TABLE x.t (a INTEGER); CREATE TABLE y.t (a INTEGER); INSERT INTO y.t VALUES (1)",
  );
  expect(await run("SELECT (SELECT COUNT(*) FROM x.t), t.a FROM y.t")).toEqual(["0|1"]);
});

test("a temporary table loses its rows with the transaction", async () => {
  const run = await database("firebird3");
  await run("CREATE GLOBAL TEMPORARY TABLE t (a INTEGER); INSERT INTO t VALUES (1)");
  expect(await run("COMMIT; SELECT COUNT(*) FROM t")).toEqual(["0"]);
});

test("each use of a table that is no longer temporary is reported", () => {
  expect(
    translated("SELECT a FROM t", TO_MIMER, "CREATE GLOBAL TEMPORARY TABLE t (a INTEGER)").warnings,
  ).toEqual(["table-kind-differs"]);
});

describe("privileges", () => {
  const TABLE = "CREATE TABLE t (a INTEGER)";

  test("a role is a group on Mimer, and a role again on the way back", () => {
    const there = translated("CREATE ROLE clerk; CREATE ROLE boss; GRANT clerk TO boss", TO_MIMER);
    expect(there.statements).toEqual([
      "CREATE IDENT clerk AS GROUP",
      "CREATE IDENT boss AS GROUP",
      "GRANT MEMBER ON clerk TO boss",
    ]);
    expect(translated(there.sql, { from: "mimer", to: "firebird3" }).statements).toEqual([
      "CREATE ROLE clerk",
      "CREATE ROLE boss",
      "GRANT clerk TO boss",
    ]);
  });

  test("a grantee that Firebird takes on trust is created once", async () => {
    const run = await database("firebird3");
    await expect(run(`${TABLE}; GRANT SELECT ON t TO joe; GRANT INSERT ON t TO joe`)).resolves.toEqual([]);
    expect(
      translated("GRANT SELECT ON t TO joe; GRANT INSERT ON t TO joe", TO_POSTGRES, TABLE).warnings,
    ).toEqual(["account-needed"]);
  });

  test("REVOKE ALL ON ALL takes back what was given", () => {
    const { statements } = translated(
      "REVOKE ALL ON ALL FROM r",
      TO_POSTGRES,
      `${TABLE}; CREATE ROLE r; GRANT SELECT ON t TO r`,
    );
    expect(statements).toEqual(["REVOKE SELECT ON t FROM r CASCADE"]);
  });

  test("a role that has privileges can be dropped", async () => {
    const run = await database("firebird3");
    await run(`${TABLE}; CREATE ROLE clerk; GRANT SELECT ON t TO clerk; DROP ROLE clerk`);
    expect(await run("SELECT COUNT(*) FROM pg_roles WHERE rolname = 'clerk'")).toEqual(["0"]);
  });

  test("no password reaches the output's statements", () => {
    const { statements, warnings } = translated("CREATE IDENT joe AS USER USING 'secret'", {
      from: "mimer",
      to: "sql99",
    });
    expect({ statements, warnings }).toEqual({
      statements: ["CREATE ROLE joe"],
      warnings: ["account-needed"],
    });
  });
});

test("storage is left out without a warning", () => {
  const result = translated("CREATE DATABANK b; CREATE TABLE t (a INTEGER) IN b", {
    from: "mimer",
    to: "firebird3",
  });
  expect(result).toMatchObject({
    statements: ["CREATE TABLE t (a INTEGER)"],
    warnings: [],
    infos: ["storage-omitted", "storage-omitted"],
  });
});

test("a transaction keeps its access and isolation", () => {
  const { last } = translated("SET TRANSACTION READ ONLY SNAPSHOT", { from: "firebird3", to: "sql99" });
  expect(last).toBe("SET TRANSACTION READ ONLY, ISOLATION LEVEL REPEATABLE READ");
});
