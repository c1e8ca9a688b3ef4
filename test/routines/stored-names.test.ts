// Databases keep these states and names, so none of the values here may ever change.
import { expect, test } from "vitest";
import { translated } from "../support/translation.js";

function statesOf(names, to) {
  const script = names.map((name) => `CREATE EXCEPTION ${name} 'text';`).join("");
  const lines = names.map((name, index) => `IF (n = ${index}) THEN EXCEPTION ${name};`).join(" ");
  const { last } = translated(`${script} CREATE PROCEDURE p (n INTEGER) AS BEGIN ${lines} END`, {
    from: "firebird3",
    to,
  });
  return last.match(/\bU\w{4}(?=')/g);
}

test.each(["sql99", "mimer", "postgres"])("an exception's state in %s comes from its name", (to) => {
  const names = ["e1", "too_few", '"too_few"', "customer_on_hold", '"Größe"'];
  expect(statesOf(names, to)).toEqual(["U070H", "UVLQB", "UXTA4", "UWWV9", "U3FMQ"]);
});

test("the state is the same whatever else the script defines", () => {
  expect(statesOf(["other", "TOO_FEW"], "sql99")[1]).toBe("UVLQB");
});

test("of two names with one hash, the later takes the next state", () => {
  expect(statesOf(["E11000", "E20091"], "sql99")).toEqual(["UKZTN", "UKZTO"]);
});

test("a signalled state is the exception equisql_state_ and that state", () => {
  const { statements } = translated("CREATE PROCEDURE p () SIGNAL SQLSTATE 'U00A1'", {
    from: "sql99",
    to: "firebird3",
  });
  expect(statements[0]).toMatch(/EXCEPTION equisql_state_u00a1 'SQLSTATE U00A1'$/);
  expect(statements[1]).toContain("EXCEPTION equisql_state_u00a1;");
});

test("a line that is not translated signals U0000", () => {
  const built = "CREATE PROCEDURE p (s VARCHAR(9)) AS BEGIN EXECUTE STATEMENT s; END";
  expect(translated(built, { from: "firebird3", to: "sql99" }).last).toContain("SIGNAL SQLSTATE 'U0000'");
});
