import { browse } from "./page/browse.js";
import { exampleText } from "./page/example.js";
import { STYLE } from "./page/style.js";
import { type CodeGroup, type Counts, type Report, sumOf } from "./report.js";

const OUTCOMES = [
  ["same", "Same result"],
  ["warning", "To review"],
  ["error", "Not translated"],
] as const;
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:";

const escaped = (text: string): string =>
  text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
const number = (count: number): string => count.toLocaleString("en-US");

function headline({ totals }: Report): string {
  const { warning, error } = totals;
  const all = `${number(sumOf(totals))} ${sumOf(totals) === 1 ? "statement" : "statements"}`;
  if (!warning && !error) return `Nothing is left to do in ${all}.`;
  const work = [error && `${number(error)} to rewrite by hand`, warning && `${number(warning)} to review`];
  return `Of ${all}: ${work.filter(Boolean).join(" and ")}.`;
}

function cards(totals: Counts): string {
  return OUTCOMES.map(
    ([outcome, label]) =>
      `<button class="card ${outcome}" data-outcome="${outcome}"><b>${number(totals[outcome])}</b>${label}</button>`,
  ).join("");
}

/** Each bar is a whole kind, so that a dump's rows do not dwarf ten procedures. */
function chartRow(row: Report["kinds"][number]): string {
  const kind = escaped(row.kind);
  const segments = OUTCOMES.filter(([outcome]) => row[outcome]).map(
    ([outcome, label]) =>
      `<button class="${outcome}" style="flex-grow:${row[outcome]}" data-kind="${kind}" data-outcome="${outcome}" title="${label}" aria-label="${kind}, ${label}: ${row[outcome]}">${number(row[outcome])}</button>`,
  );
  return `<button class="link" data-kind="${kind}">${kind}</button><div class="bar">${segments.join("")}</div>`;
}

function codeRow({ code, severity, meaning, count, counterexample }: CodeGroup, report: Report): string {
  const example = counterexample
    ? `<p class="example">${escaped(exampleText(counterexample, report))}</p>`
    : "";
  return `<tr><td class="count">${number(count)}</td><td><span class="tag ${severity}">${severity}</span></td>
<td><button class="link" data-code="${escaped(code)}">${escaped(code)}</button><p>${escaped(meaning)}</p>${example}</td></tr>`;
}

function filter(name: string, label: string, choices: readonly (readonly [string, string])[]): string {
  const options = choices.map(
    ([value, text]) => `<option value="${escaped(value)}">${escaped(text)}</option>`,
  );
  return `<label>${label}<select name="${name}"><option value="">All</option>${options.join("")}</select></label>`;
}

function filters(report: Report): string {
  const plain = (values: Iterable<string>): [string, string][] => [...values].map((value) => [value, value]);
  return [
    filter("outcome", "Outcome", OUTCOMES),
    filter("kind", "Kind", plain(report.kinds.map(({ kind }) => kind))),
    filter("code", "Code", plain(report.codes.map(({ code }) => code))),
    filter("file", "File", plain(new Set(report.statements.map(({ file }) => file)))),
    `<label class="wide">Text<input name="text" type="search" placeholder="A name, or any SQL"></label>`,
  ].join("");
}

/** The report as one page that needs no network. */
export function htmlReport(report: Report): string {
  const route = escaped(`${report.from.title} to ${report.to.title}`);
  // No `<` in the data, so that no text can close the script element.
  const data = JSON.stringify(report).replaceAll("<", "\\u003c");
  const codes = report.codes.length
    ? `<table>${report.codes.map((group) => codeRow(group, report)).join("\n")}</table>`
    : "<p>None.</p>";
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${route}: equisql report</title>
<style>${STYLE}</style>
</head>
<body>
<header><div><h1>${route}</h1><p>${headline(report)}</p></div><div class="cards">${cards(report.totals)}</div></header>
${report.unread.map((reason) => `<p class="unread">Not in these figures. ${escaped(reason)}</p>`).join("\n")}
<div class="overview">
<section><h2>By kind</h2><div class="chart">${report.kinds.map(chartRow).join("\n")}</div></section>
<section><h2>Diagnostics</h2><div class="codes">${codes}</div></section>
</div>
<section id="statements">
<h2>Statements</h2>
<form>${filters(report)}</form>
<p id="found" role="status"></p>
<div id="list"></div>
<button id="more" hidden>Show more</button>
<noscript>The list of statements needs JavaScript.</noscript>
</section>
<script id="report" type="application/json">${data}</script>
<script>(${browse.toString()})(${exampleText.toString()});</script>
</body>
</html>
`;
}
