// Runs the command from a clone, building it first if the source has changed.
import { spawnSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { installMissing, root } from "./install.js";

const changedAt = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

function isStale() {
  const builtAt = changedAt("dist/cli.js");
  return ["src", "grammar"].some((folder) =>
    readdirSync(join(root, folder), { recursive: true }).some(
      (name) => changedAt(join(folder, name)) > builtAt,
    ),
  );
}

installMissing();
if (isStale()) {
  const { status } = spawnSync(process.execPath, [join(root, "scripts/build.js")], {
    stdio: ["ignore", 2, 2],
  });
  if (status !== 0) process.exit(2);
}
// npm runs a script in the package's folder, but the arguments are relative to where it was called.
if (process.env.npm_lifecycle_event === "start") process.chdir(process.env.INIT_CWD ?? ".");
await import("../dist/cli.js");
