// Installs the committed package in an empty folder, as users do, and translates with what was installed.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { installMissing, root } from "./install.js";

const SQL = "SELECT CAST('24.12.2025' AS DATE) AS eve FROM rdb$database";
const EXPECTED = /DATE '2025-12-24'/;
const CALL = `translate(${JSON.stringify(SQL)}, { from: "firebird", to: "mimer" }).sql`;
const PROGRAMS = {
  "import.mjs": `import { translate } from "equisql"; console.log(${CALL});`,
  "require.cjs": `const { translate } = require("equisql"); console.log(${CALL});`,
};
const TYPED = `import { translate } from "equisql";
export const sql: string = ${CALL};
// @ts-expect-error: the declarations know the dialects.
translate("", { from: "postgres", to: "mimer" });
`;

function run(cwd, command, args, input) {
  return execFileSync(command, args, { cwd, input, encoding: "utf8", stdio: ["pipe", "pipe", "inherit"] });
}

function check(folder, source) {
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), "{}");
  run(folder, "npm", ["install", "--no-audit", "--no-fund", "--loglevel=error", source]);
  assert.match(
    run(folder, "node_modules/.bin/equisql", ["--from", "firebird", "--to", "mimer"], SQL),
    EXPECTED,
  );
  for (const [name, program] of Object.entries(PROGRAMS)) {
    writeFileSync(join(folder, name), program);
    assert.match(run(folder, process.execPath, [name]), EXPECTED);
  }
  run(folder, process.execPath, ["--input-type=module", "-e", 'import "equisql/prettier"']);
  writeFileSync(join(folder, "typed.mts"), TYPED);
  const tsc = [
    join(root, "node_modules/typescript/bin/tsc"),
    "--noEmit",
    "--strict",
    "--module",
    "nodenext",
    "typed.mts",
  ];
  execFileSync(process.execPath, tsc, { cwd: folder, stdio: "inherit" });
  console.log(`Installed from ${source}: the command, import, require and the types work.`);
}

installMissing();
const scratch = mkdtempSync(join(tmpdir(), "equisql-package-"));
try {
  const packed = run(root, "npm", ["pack", "--loglevel=error", "--pack-destination", scratch]);
  check(join(scratch, "packed"), join(scratch, packed.trim().split("\n").at(-1)));
  check(
    join(scratch, "cloned"),
    `git+${pathToFileURL(root).href}#${run(root, "git", ["rev-parse", "HEAD"]).trim()}`,
  );
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
