// How the command's time and memory grow with its input: node bench/growth.js [rows] [warnings] [tables]
import { spawnSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { flags, positionals, printRow } from "./measure.js";
import { Generator, SCHEMA } from "./workloads.js";

const command = fileURLToPath(new URL("../dist/cli.js", import.meta.url));
const probe = new URL("usage.js", import.meta.url).href;
const folder = mkdtempSync(join(tmpdir(), "equisql-"));
const [input, output, usage] = ["in.sql", "out.sql", "usage.json"].map((name) => join(folder, name));

function writeInput(head, count, statement) {
  const file = openSync(input, "w");
  writeSync(file, `${head}\n`);
  for (let done = 0; done < count; done += 1000) {
    writeSync(file, Array.from({ length: 1000 }, (_, index) => statement(done + index)).join(""));
  }
  closeSync(file);
}

function run(from, to) {
  const start = performance.now();
  const { status } = spawnSync(
    process.execPath,
    ["--import", probe, command, "--from", from, "--to", to, input, "-o", output],
    {
      stdio: "ignore",
      env: { ...process.env, USAGE_FILE: usage },
    },
  );
  const elapsed = (performance.now() - start) / 1e3;
  if (status !== 0) throw new Error(`The command ended with status ${status}`);
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(readFileSync(usage, "utf8"));
  return { seconds: flags.cpu ? (userCPUTime + systemCPUTime) / 1e6 : elapsed, megabytes: maxRSS / 1024 };
}

function compare(title, [from, to], head, count, statement) {
  const [small, large] = [count, 10 * count].map((each) => {
    writeInput(head, each, statement);
    const { seconds, megabytes } = run(from, to);
    printRow(title, each.toLocaleString("en"), `${seconds.toFixed(1)} s`, `${megabytes.toFixed(0)} MB`);
    return { seconds, megabytes };
  });
  printRow(
    "",
    "growth",
    ...["seconds", "megabytes"].map((key) => `${(large[key] / small[key]).toFixed(2)} times`),
  );
}

function table(number) {
  const parent = number > 0 ? ` REFERENCES t${number >> 1} (id)` : "";
  return `CREATE TABLE t${number} (id INTEGER NOT NULL PRIMARY KEY, parent INTEGER${parent}, name VARCHAR(40),
    price NUMERIC(9,2) DEFAULT 0 CHECK (price >= 0), made TIMESTAMP, memo BLOB SUB_TYPE TEXT);
CREATE INDEX i${number} ON t${number} (name);\n`;
}

const generator = new Generator(1);
const workloads = {
  rows: () => compare("Rows", ["sql99", "firebird"], SCHEMA, 100_000, () => generator.row()),
  // Firebird keeps four digits of a second, so every row warns.
  warnings: () =>
    compare(
      "Rows that all warn",
      ["sql99", "firebird"],
      "CREATE TABLE t (id INTEGER, made TIMESTAMP(6));",
      100_000,
      (id) =>
        `INSERT INTO t VALUES (${id}, TIMESTAMP '${generator.moment()}.${generator.digits(5, 1e5)}1');\n`,
    ),
  tables: () => compare("Tables", ["firebird", "mimer"], "", 1000, table),
};

try {
  printRow("Input", "count", "time", "peak memory");
  for (const name of positionals.length > 0 ? positionals : Object.keys(workloads)) workloads[name]();
} finally {
  rmSync(folder, { recursive: true });
}
