// Brings the docs up to date with the built package; with --check, only names the pages that are not.
// Each scripts/pages/NAME.ts exports `page()`, which makes docs/NAME.md. For examples, see doc-examples.js.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build } from "esbuild";
import { format, resolveConfig } from "prettier";
import { hasExamples, withCurrentOutputs } from "./doc-examples.js";
import { root } from "./install.js";

const read = (path) => (existsSync(path) ? readFileSync(path, "utf8") : "");

async function generated(source) {
  const { outputFiles } = await build({
    entryPoints: [source],
    bundle: true,
    format: "esm",
    platform: "node",
    write: false,
  });
  const { page } = await import(
    `data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString("base64")}`
  );
  return `<!-- Made by \`npm run docs\` from ${source}. -->\n\n${await page()}`;
}

async function* currentPages() {
  for (const name of readdirSync("scripts/pages")) {
    yield [`docs/${basename(name, ".ts")}.md`, await generated(`scripts/pages/${name}`)];
  }
  const written = readdirSync("docs").map((name) => join("docs", name));
  for (const path of ["README.md", ...written].filter((name) => name.endsWith(".md"))) {
    if (hasExamples(read(path))) yield [path, withCurrentOutputs(read(path))];
  }
}

process.chdir(root);
const isCheck = process.argv.includes("--check");
for await (const [path, text] of currentPages()) {
  const formatted = await format(text, { ...(await resolveConfig(path)), filepath: path });
  if (formatted === read(path)) continue;
  console.log(isCheck ? `${path} is out of date: run npm run docs` : `Wrote ${path}`);
  if (isCheck) process.exitCode = 1;
  else writeFileSync(path, formatted);
}
