import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { root } from "./support/command.js";

test("the generated pages and the examples' outputs are up to date", () => {
  const result = spawnSync(process.execPath, ["scripts/docs.js", "--check"], { cwd: root, encoding: "utf8" });
  expect(result).toMatchObject({ stdout: "", stderr: "", status: 0 });
}, 300_000);
