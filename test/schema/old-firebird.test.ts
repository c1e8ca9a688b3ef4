import { expect, test } from "vitest";
import { database } from "./database.js";

test("a domain named BOOLEAN, from before the type, is that domain", async () => {
  const run = await database("firebird");
  await run(`CREATE DOMAIN BOOLEAN AS SMALLINT CHECK (VALUE IN (0, 1));
    CREATE TABLE t (ok BOOLEAN DEFAULT 1, offset INTEGER);
    INSERT INTO t (offset) VALUES (2);`);
  expect(await run("SELECT ok + offset FROM t")).toEqual(["3"]);
  await expect(run("INSERT INTO t (ok) VALUES (2)")).rejects.toThrow(/check/);
});
