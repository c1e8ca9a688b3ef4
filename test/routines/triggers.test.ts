import { expect, test } from "vitest";
import { translated } from "../support/translation.js";

const TABLES = "CREATE TABLE part (id INTEGER, stock INTEGER); CREATE TABLE journal (id INTEGER);";
const toStandard = (sql, schema = "") => translated(sql, { from: "firebird3", to: "sql99" }, TABLES + schema);
const toFirebird = (sql) => translated(sql, { from: "sql99", to: "firebird3" }, TABLES);
const trigger = (name, clauses, lines = "NEW.stock = 0;") =>
  `CREATE TRIGGER ${name} FOR part ${clauses} AS BEGIN ${lines} END;`;
const heads = ({ statements }) => statements.map((sql) => sql.split(" ").slice(0, 3).join(" "));

test("each event gets a trigger with only its own lines", () => {
  const lines =
    "IF (DELETING) THEN INSERT INTO journal VALUES (OLD.id); ELSE INSERT INTO journal VALUES (NEW.id);";
  expect(toStandard(trigger("noted", "AFTER INSERT OR DELETE", lines)).statements).toEqual([
    "CREATE TRIGGER noted_ins AFTER INSERT ON part REFERENCING NEW ROW AS new_row FOR EACH ROW BEGIN ATOMIC INSERT INTO journal VALUES (new_row.id); END",
    "CREATE TRIGGER noted_del AFTER DELETE ON part REFERENCING OLD ROW AS old_row FOR EACH ROW BEGIN ATOMIC INSERT INTO journal VALUES (old_row.id); END",
  ]);
});

test("only the triggers that must fire later are created again", () => {
  const earlier =
    trigger("first_one", "BEFORE INSERT POSITION 1") + trigger("last_one", "BEFORE INSERT POSITION 9");
  expect(heads(toStandard(trigger("middle_one", "BEFORE INSERT POSITION 5"), earlier))).toEqual([
    "DROP TRIGGER last_one",
    "CREATE TRIGGER middle_one",
    "CREATE TRIGGER last_one",
  ]);
  expect(heads(toStandard("ALTER TRIGGER first_one INACTIVE", earlier))).toEqual(["DROP TRIGGER first_one"]);
});

test("an inactive trigger is created when it is made active", () => {
  const inactive = trigger("waiting", "INACTIVE BEFORE INSERT");
  expect(toStandard(inactive).statements).toEqual([]);
  expect(heads(toStandard("ALTER TRIGGER waiting ACTIVE", inactive))).toEqual(["CREATE TRIGGER waiting"]);
  expect(toStandard("DROP TRIGGER waiting", inactive).statements).toEqual([]);
});

test("a trigger that is not known cannot be altered", () => {
  expect(toStandard("ALTER TRIGGER unheard_of INACTIVE").errors).toEqual(["no-equivalent"]);
});

test("a BEFORE trigger's changes wait for the row", () => {
  const result = toStandard(
    trigger("mixed", "BEFORE INSERT", "NEW.stock = 0; INSERT INTO journal VALUES (NEW.stock);"),
  );
  expect(result.statements).toEqual([
    expect.stringMatching(/BEFORE INSERT .* ATOMIC SET new_row.stock = 0; END$/),
    expect.stringMatching(
      /mixed_after AFTER INSERT .* ATOMIC INSERT INTO journal VALUES \(new_row.stock\); END$/,
    ),
  ]);
  expect(result.warnings).toEqual(["trigger-timing"]);
});

test("a change that depends on the row as it came fails, and does not do nothing", () => {
  const tangled = trigger(
    "tangled",
    "BEFORE INSERT",
    "IF (NEW.id IS NULL) THEN BEGIN NEW.id = 1; DELETE FROM journal; END",
  );
  expect(toStandard(tangled).last).toMatch(/SET new_row.id = 1;.* SIGNAL SQLSTATE 'U0000'/);
  expect(toStandard("INSERT INTO part VALUES (1, 1); DELETE FROM part", tangled).warnings).toEqual([
    "line-fails",
  ]);
});

test("a trigger that reads its own table is reported", () => {
  const numbering = trigger("numbered", "BEFORE INSERT", "NEW.id = (SELECT MAX(id) FROM part);");
  expect(toStandard(numbering).warnings).toEqual(["trigger-timing"]);
});

test("a statement trigger sees each row as its transition table", () => {
  const { last, warnings } = toFirebird(
    "CREATE TRIGGER noted AFTER DELETE ON part REFERENCING OLD TABLE AS gone INSERT INTO journal SELECT id FROM gone",
  );
  expect(last).toMatch(/FROM \(SELECT OLD.id, OLD.stock FROM RDB\$DATABASE\) AS gone/);
  expect(warnings).toEqual(["trigger-firing"]);
});
