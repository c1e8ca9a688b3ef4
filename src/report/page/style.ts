export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #f5f6f8; --sheet: #fff; --ink: #1c2330; --soft: #5a6474; --rule: #dfe3e9; --link: #1f56b3;
  --same: #1d6b45; --same-fill: #cdebda; --warning: #7a4b00; --warning-fill: #fde2a7;
  --error: #a11c1c; --error-fill: #fbcaca; --info: #1f56b3; --info-fill: #dce8fb;
  --mono: 12.5px/1.5 ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #14171c; --sheet: #1d2129; --ink: #e4e8ee; --soft: #9aa5b5; --rule: #333a46; --link: #8db7fb;
    --same: #a2e3bf; --same-fill: #1d4532; --warning: #fbd98c; --warning-fill: #57400f;
    --error: #fcbcbc; --error-fill: #632323; --info: #b4cffb; --info-fill: #223a61;
  }
}
* { box-sizing: border-box; }
body { max-width: 1320px; margin: 0 auto; padding: 24px; background: var(--page); color: var(--ink); font: 14px/1.45 system-ui, sans-serif; }
h1 { margin: 0; font-size: 26px; }
h2 { margin: 0 0 12px; font-size: 16px; }
h3 { margin: 0 0 4px; color: var(--soft); font-size: 12px; }
p { margin: 0; }
small, header p, #found, .codes p, .absent, .kind { color: var(--soft); }
button, select, input { font: inherit; }
button { border: 0; cursor: pointer; }
.same { color: var(--same); background: var(--same-fill); }
.warning { color: var(--warning); background: var(--warning-fill); }
.error, .unread { color: var(--error); background: var(--error-fill); }
.info { color: var(--info); background: var(--info-fill); }

header { display: flex; flex-wrap: wrap; gap: 16px; align-items: center; justify-content: space-between; }
header p { font-size: 16px; }
.cards { display: flex; flex-wrap: wrap; gap: 10px; }
.card { min-width: 130px; padding: 8px 14px; border-radius: 8px; text-align: left; }
.card b { display: block; font-size: 24px; line-height: 1.2; }
.unread { margin-top: 12px; padding: 8px 14px; border-radius: 8px; overflow-wrap: anywhere; }
section { min-width: 0; margin-top: 16px; padding: 16px; border: 1px solid var(--rule); border-radius: 8px; background: var(--sheet); }
.overview, .panes { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); column-gap: 16px; }
@media (max-width: 800px) { .overview, .panes { grid-template-columns: minmax(0, 1fr); } summary small { display: none; } }

.link { padding: 0; background: none; color: var(--link); text-align: left; }
.link:hover { text-decoration: underline; }
.chart, .codes { max-height: 440px; overflow-y: auto; }
.chart { display: grid; grid-template-columns: max-content 1fr; gap: 5px 14px; }
.bar { display: flex; gap: 2px; }
.bar button { flex-basis: 0; padding: 1px 6px; border-radius: 3px; font-size: 12px; text-align: left; }
table { width: 100%; border-collapse: collapse; }
td { padding: 5px 10px 5px 0; vertical-align: baseline; }
tr + tr { border-top: 1px solid var(--rule); }
td:last-child { width: 100%; }
.codes p { font-size: 13px; }
.count { font-weight: 600; text-align: right; }
.tag { display: inline-block; flex: none; padding: 1px 8px; border-radius: 10px; font-size: 12px; text-align: center; white-space: nowrap; }

form { display: flex; flex-wrap: wrap; gap: 10px; }
label { display: grid; color: var(--soft); font-size: 12px; }
label.wide { flex: 1; min-width: 180px; }
select, input { height: 32px; padding: 0 8px; border: 1px solid var(--rule); border-radius: 6px; background: var(--sheet); color: var(--ink); font-size: 14px; }
select { max-width: 240px; }
#found { margin: 10px 0; }
#more { margin-top: 12px; padding: 6px 16px; border-radius: 6px; color: var(--info); background: var(--info-fill); }
details { border-top: 1px solid var(--rule); }
summary { display: flex; gap: 10px; align-items: baseline; padding: 7px 0; cursor: pointer; white-space: nowrap; }
summary::before { content: "▸"; color: var(--soft); }
[open] > summary::before { content: "▾"; }
summary .tag { width: 108px; }
.name { flex: 1; overflow: hidden; font: var(--mono); font-weight: 600; text-overflow: ellipsis; }
ul { margin: 0 0 8px; padding: 0; }
li { display: flex; gap: 8px; align-items: baseline; margin-bottom: 4px; overflow-wrap: anywhere; }
li small { display: block; }
.example, .codes .example { margin: 4px 0 8px; padding-left: 8px; border-left: 3px solid var(--warning-fill); color: var(--ink); font: var(--mono); overflow-wrap: anywhere; }
pre { max-height: 420px; margin: 0 0 12px; padding: 8px; overflow: auto; border-radius: 6px; background: var(--page); font: var(--mono); tab-size: 4; white-space: pre-wrap; overflow-wrap: anywhere; }
.line { display: block; padding-left: 7ch; text-indent: -7ch; }
.line::before { content: attr(data-line); display: inline-block; min-width: 5ch; margin-right: 2ch; text-indent: 0; color: var(--soft); text-align: right; }
.has-warning { background: var(--warning-fill); }
.has-error { background: var(--error-fill); }
`;
