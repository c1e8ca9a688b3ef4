// A small migration tool: translates a script for Firebird and applies it, statement by statement.
//
//     node examples/migrate.js mimer script.sql localhost/3050:/data/shop.fdb
//
// The user and password come from ISC_USER and ISC_PASSWORD, as they do for isql.
import { readFileSync } from "node:fs";
import { translate } from "equisql";
import { attachAsync } from "node-firebird";

const [from, file, address = ""] = process.argv.slice(2);
const [, host, port = "3050", database] = /^([^/:]+)(?:\/(\d+))?:(.+)$/.exec(address) ?? [];
if (!database) {
  console.error("Usage: node migrate.js DIALECT SCRIPT HOST[/PORT]:DATABASE");
  process.exit(2);
}

const script = new TextDecoder("utf-8", { fatal: true }).decode(readFileSync(file));
const { statements, diagnostics } = translate(script, { from, to: "firebird" });
for (const { line, column, severity, message } of diagnostics) {
  console.error(`${file}:${line}:${column}: ${severity}: ${message}`);
}
if (diagnostics.some(({ severity }) => severity === "error")) {
  console.error("Nothing was applied.");
  process.exit(1);
}

// The driver commits each statement by itself, so a ROLLBACK could undo nothing.
const rollback = statements.find(({ kind, sql }) => kind === "transaction" && /^ROLLBACK/m.test(sql));
if (rollback) {
  console.error(`${file}:${rollback.line}: this tool cannot roll back. Nothing was applied.`);
  process.exit(1);
}

const { ISC_USER: user, ISC_PASSWORD: password } = process.env;
const connection = await attachAsync({ host, port: Number(port), database, user, password });
let applied = 0;
for (const { sql, line } of statements.filter(({ kind }) => kind !== "transaction")) {
  try {
    await connection.queryAsync(sql);
    applied++;
  } catch (error) {
    console.error(`${file}:${line}: Firebird refused this statement: ${error.message}`);
    process.exitCode = 1;
    break;
  }
}
await connection.detachAsync();
console.log(`Applied ${applied} statements.`);
