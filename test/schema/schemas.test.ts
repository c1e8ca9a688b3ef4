import { describe, expect, test } from "vitest";
import { translated } from "../support/translation.js";
import { database } from "./database.js";

describe.each([[[]], [["firebird3"]]] as const)("Mimer's objects through %j", (through) => {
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

test("an array knows its number of elements on Mimer", async () => {
  const run = await database("sql99", "mimer");
  await run("CREATE TABLE t (a INTEGER ARRAY[5]); INSERT INTO t VALUES (ARRAY[1, NULL])");
  expect(await run("SELECT CARDINALITY(a) FROM t")).toEqual(["2"]);
});
