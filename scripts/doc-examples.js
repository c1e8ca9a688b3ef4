// Runs the examples of a page that asks for it, from top to bottom in a folder of their own.
// A code block under a paragraph that is only `NAME`: is saved under that name. In a `console` block, each `$`
// line is run by the shell, and what it prints replaces the lines under it.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { root } from "./install.js";

const MARK = "<!-- `npm run docs` runs the examples on this page. -->";
const BLOCK = /^(?:`(\S+)`:\n\n)?```(\w+)\n([^]*?)^```$/gm;

export function hasExamples(page) {
  return page.includes(MARK);
}

function installIn(folder) {
  mkdirSync(join(folder, "node_modules/.bin"), { recursive: true });
  symlinkSync(root, join(folder, "node_modules/equisql"));
  symlinkSync(join(root, "dist/cli.js"), join(folder, "node_modules/.bin/equisql"));
  cpSync(join(root, "examples"), join(folder, "examples"), { recursive: true });
}

function transcript(block, folder) {
  const PATH = [join(folder, "node_modules/.bin"), dirname(process.execPath), process.env.PATH].join(
    delimiter,
  );
  const commands = block.split("\n").filter((line) => line.startsWith("$ "));
  return commands
    .map((line) => {
      const options = { cwd: folder, encoding: "utf8", env: { PATH, LC_ALL: "C" } };
      const { stdout, status } = spawnSync("sh", ["-c", `exec 2>&1; ${line.slice(2)}`], options);
      // Status 1 is a translation with errors, which some examples show.
      if (status > 1 || /^\s+at .*:\d+:\d+\)?$/m.test(stdout)) throw new Error(`${line}\n${stdout}`);
      return `${line}\n${stdout}`;
    })
    .join("");
}

export function withCurrentOutputs(page) {
  const folder = mkdtempSync(join(tmpdir(), "equisql-docs-"));
  try {
    installIn(folder);
    return page.replace(BLOCK, (whole, file, language, body) => {
      if (language === "console") return `\`\`\`console\n${transcript(body, folder)}\`\`\``;
      if (file) {
        mkdirSync(dirname(join(folder, file)), { recursive: true });
        writeFileSync(join(folder, file), body);
      }
      return whole;
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
