import { expect, test } from "vitest";
import { translated } from "../support/translation.js";

const LONG = "the_total_of_all_invoices_of_the_year";

test("a name that is too long gets the same short one in every statement and every run", () => {
  const route = { from: "sql99", to: "firebird3" } as const;
  const table = translated(`CREATE TABLE t (${LONG}_1 INTEGER, ${LONG}_2 INTEGER)`, route);
  const [first, second] = table.sql.match(/the_total\w+/g) ?? [];
  expect(first).toHaveLength(31);
  expect(second).not.toBe(first);
  expect(table.infos).toEqual(["renamed", "renamed"]);
  expect(translated(`SELECT ${LONG.toUpperCase()}_1 FROM t`, route).last).toBe(
    `SELECT ${first?.toUpperCase()} FROM t`,
  );
  expect(translated(`SELECT ${LONG} FROM t`, { from: "sql99", to: "firebird4" }).infos).toEqual([]);
});

test("Firebird 3 measures a name in octets", () => {
  const { last } = translated(`SELECT "${"ж".repeat(20)}" FROM t`, { from: "sql99", to: "firebird3" });
  expect(Buffer.byteLength(/"(.*)"/.exec(last ?? "")?.[1] ?? "")).toBe(31);
});

test("columns that differ only in case are told apart where the target cannot", () => {
  const schema = `CREATE TABLE t ("Total" INTEGER, total INTEGER);`;
  expect(translated(`SELECT total, "Total" FROM t`, { from: "firebird", to: "mimer" }, schema).last).toBe(
    `SELECT total_2, "Total" FROM t`,
  );
  expect(translated(`SELECT total, "Total" FROM t`, { from: "firebird", to: "postgres" }, schema).last).toBe(
    `SELECT total, "Total" FROM t`,
  );
});

test("such names in different tables stay", () => {
  const { infos } = translated(`CREATE TABLE a ("id" INTEGER); CREATE TABLE b (id INTEGER);`, {
    from: "firebird",
    to: "mimer",
  });
  expect(infos).not.toContain("renamed");
});

test("objects that would share a name, or hide behind the engine's own, get a suffix", () => {
  const route = { from: "firebird", to: "postgres" } as const;
  const schema =
    "CREATE DOMAIN money AS INTEGER; CREATE TABLE orders (xmin INTEGER); CREATE SEQUENCE orders;";
  expect(translated("SELECT NEXT VALUE FOR orders, xmin FROM orders", route, schema).last).toMatch(
    /'orders_seq'.*xmin_col FROM orders$/,
  );
  expect(translated("CREATE TABLE prices (net money)", route, schema).last).toContain("net money_domain");
});
