import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const cli = join(root, "dist/cli.js");
export const route = (from, to) => ["--from", from, "--to", to];

/** Makes the command take its standard error for a terminal. */
export const ON_TERMINAL = ["--import", "data:text/javascript,process.stderr.isTTY=true"];

/** Runs the built command. */
export function equisql(args, { node = [], env = {}, ...options } = {}) {
  return spawnSync(process.execPath, [...node, cli, ...args], {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    timeout: 100_000,
    env: { ...process.env, NO_COLOR: undefined, TERM: "xterm", ...env },
    ...options,
  });
}

/** A folder with these files, removed after the test. */
export function folderWith(files = {}) {
  const path = mkdtempSync(join(tmpdir(), "equisql-"));
  onTestFinished(() => rmSync(path, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(path, name)), { recursive: true });
    writeFileSync(join(path, name), content);
  }
  const read = (name) => readFileSync(join(path, name), "utf8");
  const list = (folder = ".") =>
    readdirSync(join(path, folder), { recursive: true })
      .filter((name) => statSync(join(path, folder, name)).isFile())
      .sort();
  return {
    path,
    read,
    list,
    readAll: (folder) => Object.fromEntries(list(folder).map((name) => [name, read(join(folder, name))])),
    run: (args, options?) => equisql(args, { cwd: path, ...options }),
  };
}
