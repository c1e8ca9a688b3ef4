import { spawnSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, root } from "../support/command.js";
import { isql, startFirebird } from "../support/firebird.js";

const MIMER = `CREATE TABLE loan (id INTEGER PRIMARY KEY, taken DATE, due DATE, fee INTEGER);
@
CREATE TRIGGER loan_due BEFORE INSERT ON loan REFERENCING NEW ROW AS n FOR EACH ROW
BEGIN ATOMIC
  SET n.due = n.taken + INTERVAL '14' DAY;
END
@
INSERT INTO loan (id, taken, fee) VALUES (1, DATE '2024-02-20', CAST(2.7 AS INTEGER));
COMMIT;
`;

test("the example tool applies a Mimer script to Firebird, and stops where Firebird refuses", async () => {
  const folder = folderWith({
    "loans.sql": MIMER,
    "again.sql": "\nINSERT INTO loan (id) VALUES (1);\nDELETE FROM loan;",
  });
  const database = join(folder.path, "loans.fdb");
  const password = randomUUID().slice(0, 8);
  isql(folder.path, `CREATE DATABASE '${database}' DEFAULT CHARACTER SET UTF8;`);
  const server = await startFirebird(folder.path, password);
  const migrate = (script) =>
    spawnSync(
      process.execPath,
      [join(root, "examples/migrate.js"), "mimer", script, `${server.address}:${database}`],
      {
        cwd: folder.path,
        encoding: "utf8",
        env: { ...process.env, ISC_USER: "SYSDBA", ISC_PASSWORD: password },
      },
    );

  expect(migrate("loans.sql")).toMatchObject({ status: 0, stdout: expect.stringContaining("Applied") });
  expect(migrate("again.sql")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("again.sql:2: Firebird refused"),
  });
  await server.stop();
  expect(isql(folder.path, "SET LIST ON; SELECT due, fee FROM loan;", database).stdout).toMatch(
    /DUE +2024-03-05\s+FEE +2\b/,
  );
});
