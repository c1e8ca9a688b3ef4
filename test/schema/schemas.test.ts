import { describe, expect, test } from "vitest";
import { translated } from "../support/translation.js";
import { database } from "./database.js";

describe.each([[[]], [["firebird3"]]] as const)("Mimer's objects through %j", (through) => {
  test("SET SCHEMA decides what a name means", async () => {
    const run = await database("mimer", ...through);
    await run("CREATE SCHEMA a; CREATE SCHEMA b");
    await run(
      "SET SCHEMA a; CREATE TABLE t (x INTEGER CONSTRAINT k PRIMARY KEY); CREATE INDEX i ON t (x); INSERT INTO t VALUES (1)",
    );
    await run(
      "SET SCHEMA b; CREATE TABLE t (x INTEGER CONSTRAINT k PRIMARY KEY); CREATE INDEX i ON t (x); INSERT INTO t VALUES (2)",
    );
    expect(await run("DROP INDEX i; SELECT t.x, other.x FROM t, a.t AS other")).toEqual(["2|1"]);
  });

  test("a synonym follows its table", async () => {
    const run = await database("mimer", ...through);
    await run("CREATE TABLE t (k INTEGER PRIMARY KEY); CREATE SYNONYM s FOR t; INSERT INTO s VALUES (1)");
    await run("CREATE TABLE c (k INTEGER REFERENCES s); ALTER TABLE t ADD COLUMN a INTEGER DEFAULT 3");
    expect(await run("SELECT * FROM s")).toEqual(["1|3"]);
  });

  test("a descending sequence starts at its type's maximum", async () => {
    const run = await database("mimer", ...through);
    await run("CREATE SEQUENCE s AS SMALLINT INCREMENT BY -1");
    expect(await run("SELECT NEXT VALUE FOR s FROM SYSTEM.ONEROW")).toEqual(["32767"]);
  });

  test("a UUID is sixteen octets", async () => {
    const run = await database("mimer", ...through);
    await run(`CREATE TABLE t (u BUILTIN.UUID); INSERT INTO t VALUES (X'${"AB".repeat(16)}')`);
    expect(await run("SELECT COUNT(u) FROM t")).toEqual(["1"]);
  });
});

test("a descending sequence may go below 1 on Mimer", () => {
  expect(translated("CREATE SEQUENCE s INCREMENT BY -1", { from: "firebird3", to: "mimer" }).last).toContain(
    "MINVALUE -9223372036854775808",
  );
});

test("a UNIQUE constraint on text takes several NULLs", async () => {
  const run = await database("mimer");
  await run("CREATE TABLE t (a VARCHAR(5) UNIQUE); INSERT INTO t VALUES (NULL); INSERT INTO t VALUES (NULL)");
  expect(await run("SELECT COUNT(*) FROM t")).toEqual(["2"]);
});

test("the elements of a schema may name later ones", async () => {
  const run = await database("sql99");
  await run(`CREATE SCHEMA a CREATE VIEW v AS SELECT k FROM c
    CREATE TABLE c (k INTEGER REFERENCES p) CREATE TABLE p (k INTEGER PRIMARY KEY)`);
  expect(await run("INSERT INTO a.p VALUES (1); INSERT INTO a.c VALUES (1); SELECT k FROM a.v")).toEqual([
    "1",
  ]);
});

test("a grant on PostgreSQL comes with the usage that it needs", () => {
  const schema = "CREATE SEQUENCE a.s; CREATE TABLE a.t (k INTEGER DEFAULT NEXT VALUE FOR a.s)";
  expect(
    translated(
      "GRANT INSERT ON a.t TO u; GRANT SELECT ON a.t TO u",
      { from: "mimer", to: "postgres" },
      schema,
    ).statements,
  ).toEqual([
    "GRANT INSERT ON a.t TO u",
    "GRANT USAGE ON SEQUENCE a.s TO u",
    "GRANT USAGE ON SCHEMA a TO u",
    "GRANT SELECT ON a.t TO u",
  ]);
});

test("an account can be dropped after it was given a schema's table", async () => {
  const run = await database("mimer");
  await run("CREATE SCHEMA a; CREATE TABLE a.t (k INTEGER); CREATE IDENT reader AS USER");
  await run("GRANT SELECT ON a.t TO reader; DROP IDENT reader CASCADE");
  await expect(run("GRANT SELECT ON a.t TO reader")).rejects.toThrow(/does not exist/);
});

test("a role's administrator is its creator on the target", () => {
  const route = { from: "sql99", to: "firebird3" } as const;
  const own = translated("CREATE ROLE r WITH ADMIN CURRENT_USER", route);
  expect([own.last, own.warnings]).toEqual(["CREATE ROLE r", []]);
  expect(translated("CREATE ROLE r WITH ADMIN CURRENT_ROLE", route).warnings).toEqual(["privilege-differs"]);
});

test("an array knows its number of elements on Mimer", async () => {
  const run = await database("sql99", "mimer");
  await run("CREATE TABLE t (a INTEGER ARRAY[5]); INSERT INTO t VALUES (ARRAY[1, NULL])");
  expect(await run("SELECT CARDINALITY(a) FROM t")).toEqual(["2"]);
});
