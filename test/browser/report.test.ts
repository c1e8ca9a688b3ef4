import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";
import { launchChromium } from "../support/browser.js";
import { folderWith, route } from "../support/command.js";

let browser;
beforeAll(async () => void (browser = await launchChromium()));
afterAll(() => browser.close());

async function reportOn(files) {
  const folder = folderWith(files);
  folder.run([...route("firebird", "mimer"), ".", "--report", "report.html"]);
  const page = await browser.newPage();
  const trouble = [];
  page.on("pageerror", (error) => trouble.push(error));
  page.on("console", (message) => trouble.push(message.text()));
  page.on("request", (request) => request.isNavigationRequest() || trouble.push(request.url()));
  await page.goto(pathToFileURL(join(folder.path, "report.html")).href);
  const shows = (selector) =>
    expect.poll(() => page.locator(selector).first().textContent(), { timeout: 20_000 });
  return { page, trouble, shows };
}

test("5,000 statements can be filtered and paged", async () => {
  const rows = Array.from({ length: 4997 }, (_, n) => `INSERT INTO t VALUES (${n}, '1.2.2020');`);
  const { page, trouble, shows } = await reportOn({
    "a.sql": ["CREATE TABLE t (n INTEGER, d DATE);", ...rows, "ROLLBACK;"].join("\n"),
    "b.sql": "SELEC 1;",
  });
  await shows("header p").toBe("Of 5,000 statements: 1 to rewrite by hand and 1 to review.");
  await shows("details .source").toContain("SELEC 1");
  expect(await page.locator("details").count()).toBe(100);
  await page.click("#more");
  expect(await page.locator("details").count()).toBe(200);

  await page.fill("[name=text]", "(4321,");
  await shows("#found").toMatch(/^1 of 5,000/);
  await shows("details .translation").toContain("4321, DATE '2020-02-01'");

  await page.click(".chart [data-kind=table][data-outcome=same]");
  await shows("details .source").toContain("CREATE TABLE t");
  await page.click("[data-code=transaction-differs]");
  await shows("details li").toContain("bsql commits each statement");
  await page.selectOption("[name=file]", "b.sql");
  await shows("#found").toMatch(/^0 of/);
  expect(trouble).toEqual([]);
});

test("markup in names, strings and file names stays text", async () => {
  const markup = "</script><!--<img src=x onerror=console.log(1)>";
  const { page, trouble, shows } = await reportOn({
    "<img src=x>.sql": `CREATE TABLE "<img src=x>" (a VARCHAR(99) DEFAULT '${markup}'); SELEC '${markup}';`,
  });
  await shows("details .source").toContain(markup);
  expect(await page.locator("img").count()).toBe(0);
  expect(trouble).toEqual([]);
});

test("a counterexample stands with its statement", async () => {
  const { shows, trouble } = await reportOn({
    "a.sql": "CREATE TABLE t (x DECFLOAT(16)); SELECT x / 3 AS third FROM t",
  });
  await shows("details .example").toMatch(/with x = .*: Firebird gives [\d.]+, Mimer gives [\d.]+/);
  expect(trouble).toEqual([]);
});
