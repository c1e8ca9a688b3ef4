import { expect, test } from "vitest";
import { translated } from "../support/translation.js";
import { emptyDatabase } from "./engine.js";

const route = { from: "firebird3", to: "postgres" } as const;
const table = "CREATE TABLE t (n INTEGER);";

test("a handler around a loop that changes data warns, and one around the change does not", () => {
  const warningsOf = (body: string) =>
    translated(`CREATE PROCEDURE p AS DECLARE k INTEGER = 0; BEGIN ${body} END`, route, table).warnings;
  const [turn, handler] = ["k = k + 1; INSERT INTO t VALUES (6 / (2 - :k));", "WHEN ANY DO k = 9;"];
  expect(warningsOf(`WHILE (k < 3) DO BEGIN ${turn} END ${handler}`)).toEqual(["undo-differs"]);
  expect(warningsOf(`WHILE (k < 3) DO BEGIN ${turn} ${handler} END`)).toEqual([]);
});

test("a call with output values leaves ROW_COUNT as it was", async () => {
  const { statements } = translated(
    `${table} INSERT INTO t VALUES (1); INSERT INTO t VALUES (2);
    CREATE PROCEDURE five RETURNS (n INTEGER) AS BEGIN n = 5; END;
    CREATE FUNCTION counted RETURNS INTEGER AS DECLARE n INTEGER;
    BEGIN UPDATE t SET n = n; EXECUTE PROCEDURE five RETURNING_VALUES n; RETURN ROW_COUNT; END;
    SELECT counted() FROM rdb$database;`,
    route,
  );
  expect(await (await emptyDatabase())(statements.map((sql) => ({ sql })))).toEqual([["2"]]);
});
