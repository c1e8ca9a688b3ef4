import { build } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { launchChromium } from "../support/browser.js";
import { root } from "../support/command.js";

test("the main entry bundles for a browser, and translates there", async () => {
  const { outputFiles } = await build({
    stdin: { contents: 'export * from "equisql"', resolveDir: root },
    bundle: true,
    platform: "browser",
    globalName: "equisql",
    write: false,
  });
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.addScriptTag({ content: outputFiles[0].text });
  const sql = await page.evaluate(
    `equisql.translate("SELECT d + 1 AS e FROM t", { from: "firebird", to: "mimer", schema: "CREATE TABLE t (d DATE)" }).sql`,
  );
  expect(sql).toContain("d + INTERVAL '1' DAY");
});
