// Runs equisql and polyglot on the same SQL: node bench/index.js [dump] [queries] [firebird-dump] [start]
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { transpile } from "@polyglot-sql/sdk";
import { createTranslator } from "../dist/index.js";
import { flags, median, positionals, printRow, seconds } from "./measure.js";
import { Generator, SCHEMA } from "./workloads.js";

const WARM_UP_ROUNDS = 10;
/** Both get scripts of this many statements, which is where polyglot does best. */
const STATEMENTS_A_CALL = 100;
const ROUNDS = Number(flags.rounds);

function ours(from, to, schema = SCHEMA) {
  const translator = createTranslator({ from, to, schema });
  return (script) => {
    const { sql, diagnostics } = translator.translate(script);
    const error = diagnostics.find(({ severity }) => severity === "error");
    if (error) throw new Error(`equisql: ${error.message}: ${script.split("\n")[error.line - 1]}`);
    // Joined strings are only put together when they are read, and that belongs to the work.
    return Buffer.byteLength(sql);
  };
}

function theirs(script) {
  const result = transpile(script, "generic", "postgresql");
  if (!result.success) throw new Error(`polyglot: ${result.error}`);
}

function scriptsOf(statements) {
  const count = Math.ceil(statements.length / STATEMENTS_A_CALL);
  const text = (index) =>
    statements.slice(index * STATEMENTS_A_CALL, (index + 1) * STATEMENTS_A_CALL).join("");
  return Array.from({ length: count }, (_, index) => text(index));
}

function throughput(title, kind, size, translate) {
  const generator = new Generator(1);
  const rounds = Array.from({ length: WARM_UP_ROUNDS + ROUNDS }, () => {
    const scripts = scriptsOf(generator.statements(kind, size));
    const megabytes = scripts.reduce((sum, script) => sum + Buffer.byteLength(script), 0) / 1e6;
    return [translate, theirs].map(
      (each) => megabytes / seconds(() => scripts.forEach((script) => each(script))),
    );
  }).slice(WARM_UP_ROUNDS);
  const [own, other] = [0, 1].map((side) => `${median(rounds.map((round) => round[side])).toFixed(2)} MB/s`);
  printRow(title, own, other, median(rounds.map(([a, b]) => a / b)).toFixed(2));
}

function startUp() {
  const statement = JSON.stringify("SELECT name, CAST(credit AS INTEGER) FROM customer WHERE id = 1");
  const options = JSON.stringify({ from: "sql99", to: "firebird", schema: SCHEMA });
  const programs = [
    `import { translate } from "equisql"; translate(${statement}, ${options});`,
    `import { transpile } from "@polyglot-sql/sdk"; transpile(${statement}, "generic", "postgresql");`,
  ];
  const cwd = fileURLToPath(new URL("..", import.meta.url));
  const run = (program) => {
    const start = performance.now();
    execFileSync(process.execPath, ["--input-type=module", "--eval", program], { cwd });
    return (performance.now() - start) / 1e3;
  };
  const rounds = Array.from({ length: ROUNDS }, () => programs.map(run));
  const [own, other] = [0, 1].map((side) => `${median(rounds.map((round) => round[side])).toFixed(3)} s`);
  printRow("New process", own, other, median(rounds.map(([a, b]) => b / a)).toFixed(2));
}

const workloads = {
  dump: () => throughput("Dump", "row", 1e6, ours("sql99", "firebird")),
  queries: () => throughput("Queries", "query", 4e5, ours("sql99", "firebird")),
  start: startUp,
  "firebird-dump": () =>
    throughput(
      "Firebird dump",
      "firebirdRow",
      1e6,
      ours("firebird", "mimer", SCHEMA.replace("TIMESTAMP(3)", "TIMESTAMP")),
    ),
};

printRow("Workload", "equisql", "polyglot", "times as fast");
for (const name of positionals.length > 0 ? positionals : Object.keys(workloads)) workloads[name]();
