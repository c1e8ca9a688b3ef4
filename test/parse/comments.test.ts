import { expect, test } from "vitest";
import { type Commented, visit } from "../../src/ast/index.js";
import { statement } from "./support.js";

function placed(sql: string) {
  const found: string[] = [];
  visit(statement(sql), (node) => {
    for (const [side, comments] of Object.entries((node as Commented).comments ?? {})) {
      for (const comment of comments) found.push(`${comment}: ${side} ${node.kind}`);
    }
    return true;
  });
  return found.sort();
}

test("keeps a comment with its column", () => {
  const sql = `-- 1
    CREATE TABLE t ( -- 2
      a INT, -- 3
      b /* 4 */ INT, /* 5 */ CHECK (a > b)
      -- 6
    ) -- 7`;
  expect(placed(sql)).toEqual([
    "-- 1: leading createTable",
    "-- 2: leading columnDefinition",
    "-- 3: trailing columnDefinition",
    "-- 6: trailing check",
    "-- 7: trailing createTable",
    "/* 4 */: leading columnDefinition",
    "/* 5 */: leading check",
  ]);
});

test("keeps a comment with its routine line", () => {
  const sql = `CREATE PROCEDURE p AS
    -- 1
    DECLARE a INT;
    BEGIN
      IF (a = 1) THEN -- 2
      BEGIN
        EXIT; -- 3
      END
      -- 4
      ELSE IF (a = 2) THEN SUSPEND;
      -- 5
    END`;
  expect(placed(sql)).toEqual([
    "-- 1: leading declareVariable",
    "-- 2: leading exit",
    "-- 3: trailing exit",
    "-- 4: leading branch",
    "-- 5: closing block",
  ]);
});

test.each([
  "WITH c AS ( SELECT a , b FROM t ) SELECT * FROM c WHERE a IN ( 1 , 2 ) ORDER BY 1",
  "EXECUTE BLOCK AS DECLARE a INT ; BEGIN IF ( a ) THEN BEGIN END ELSE BEGIN EXIT ; END WHEN ANY DO BEGIN END END",
  "ALTER TABLE t ADD a INT NOT NULL , DROP b",
])("loses no comment, wherever it stands: %s", (sql) => {
  const tokens = sql.split(" ");
  expect(placed(tokens.map((token) => `/* a */ ${token} -- b\n`).join(""))).toHaveLength(2 * tokens.length);
});
