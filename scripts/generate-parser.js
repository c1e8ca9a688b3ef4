import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const self = fileURLToPath(import.meta.url);
const grammar = fileURLToPath(new URL("../grammar", import.meta.url));
const output = fileURLToPath(new URL("../src/parse/generated", import.meta.url));
const stamp = join(output, "grammar.sha256");

/** Writes src/parse/generated, unless it was made from this very grammar by this very script. */
export function generateParser() {
  const hash = hashOfInputs();
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === hash) return;
  rmSync(output, { recursive: true, force: true });
  mkdirSync(output, { recursive: true });
  runAntlr();
  for (const file of readdirSync(output)) tidy(join(output, file));
  writeFileSync(stamp, hash);
}

function hashOfInputs() {
  const files = readdirSync(grammar)
    .sort()
    .map((file) => join(grammar, file));
  const hash = createHash("sha256");
  for (const file of [self, ...files]) hash.update(readFileSync(file));
  return hash.digest("hex");
}

function runAntlr() {
  const tool = fileURLToPath(new URL("../cli/runner.js", import.meta.resolve("antlr-ng")));
  const options = ["-Dlanguage=TypeScript", "--generate-listener", "false", "--warnings-are-errors", "true"];
  const files = ["SqlLexer.g4", "SqlParser.g4"];
  execFileSync(process.execPath, [tool, ...options, "-o", output, "--", ...files], {
    cwd: grammar,
    stdio: ["ignore", process.stderr, process.stderr],
  });
}

function tidy(file) {
  if (!file.endsWith(".ts")) return rmSync(file);
  const code = withAutomatonAsJson(withConstantsInPlace(withoutRecovery(readFileSync(file, "utf8"))));
  writeFileSync(file, `// @ts-nocheck\n${code}`);
}

/** The first error ends a parse, so no rule needs to catch it. A quarter of the code goes, and loads no more. */
function withoutRecovery(code) {
  return code
    .replace(/^ {8}try \{$([^]*?)^ {8}catch \(re\) \{$[^]*?^ {8}finally \{$/gm, "{$1{")
    .replace(/^ *this\.(enterOuterAlt\(localContext, \d+\)|errorHandler\.reportMatch\(this\));\n/gm, "");
}

/** A switch over plain numbers is a jump, and not a row of comparisons. */
function withConstantsInPlace(code) {
  const declarations = code.matchAll(/public static readonly (\w+) = (\d+);/g);
  const constants = new Map([...declarations].map(([, name, value]) => [name, value]));
  return code.replace(/\bSqlParser\.(\w+)/g, (written, name) => constants.get(name) ?? written);
}

/** JSON loads faster than an array of tens of thousands of literals. */
function withAutomatonAsJson(code) {
  return code.replace(
    /(_serializedATN: number\[\] = )(\[[^\]]*\])/,
    (_, start, list) => `${start}JSON.parse("${list.replace(/\s/g, "")}")`,
  );
}
