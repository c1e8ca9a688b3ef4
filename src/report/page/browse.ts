/// <reference lib="dom" />
/// <reference lib="dom.iterable" />
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Entry } from "../entry.js";
import type { Report } from "../report.js";
import type { exampleText } from "./example.js";

/** The page's script. It is copied there as text, so it may use nothing outside itself. */
export function browse(describe: typeof exampleText): void {
  const PAGE_SIZE = 100;
  const OPENED_AT_FIRST = 3;
  const RANK = { error: 0, warning: 1, same: 2 };
  const LABEL = { error: "not translated", warning: "to review", same: "same result" };

  const find = <T extends HTMLElement>(selector: string): T => document.querySelector(selector) as T;
  const field = (name: string): HTMLInputElement => find(`form [name="${name}"]`);
  const report = JSON.parse(find("#report").textContent) as Report;
  const entries = [...report.statements].sort((a, b) => RANK[a.outcome] - RANK[b.outcome]);
  const list = find("#list");
  let matching: Entry[] = [];

  /** Strings become text nodes, never markup. */
  function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
    const made = document.createElement(tag);
    made.className = className;
    for (const child of children) made.append(child);
    return made;
  }

  function diagnosticRow({ severity, code, message, line, hint }: Diagnostic): HTMLElement {
    const aside = element("small", "", ` ${hint ?? ""} (${code}, line ${line})`);
    return element(
      "li",
      "",
      element("span", `tag ${severity}`, severity),
      element("span", "", message, aside),
    );
  }

  function sourceLines({ source, line, diagnostics }: Entry): HTMLElement[] {
    return source.split(/\r\n?|\n/).map((text, index) => {
      const marks = diagnostics.filter((diagnostic) => diagnostic.line === line + index);
      const row = element(
        "span",
        `line ${marks.map(({ severity }) => `has-${severity}`).join(" ")}`,
        `${text}\n`,
      );
      row.dataset.line = String(line + index);
      return row;
    });
  }

  function body(entry: Entry): HTMLElement[] {
    const pane = (title: string, content: HTMLElement): HTMLElement =>
      element("div", "", element("h3", "", title), content);
    const translation = entry.translation
      ? element("pre", "translation", entry.translation)
      : element("p", "absent", "The source stays in the output as a comment.");
    const source = element("pre", "source");
    for (const line of sourceLines(entry)) source.append(line);
    return [
      element("ul", "", ...entry.diagnostics.map(diagnosticRow)),
      ...entry.counterexamples.map((example) => element("p", "example", describe(example, report))),
      element("div", "panes", pane(report.from.title, source), pane(report.to.title, translation)),
    ];
  }

  function row(entry: Entry, isOpen: boolean): HTMLElement {
    const summary = element(
      "summary",
      "",
      element("span", `tag ${entry.outcome}`, LABEL[entry.outcome]),
      element("span", "kind", entry.kind),
      element("span", "name", entry.name ?? entry.source.slice(0, 200)),
      element("small", "", `${entry.file}:${entry.line}`),
    );
    const details = element("details", "", summary) as HTMLDetailsElement;
    details.addEventListener("toggle", () => details.append(...body(entry)), { once: true });
    details.open = isOpen;
    return details;
  }

  function showMore(): void {
    const shown = list.childElementCount;
    list.append(
      ...matching
        .slice(shown, shown + PAGE_SIZE)
        .map((entry, index) => row(entry, shown + index < OPENED_AT_FIRST)),
    );
    find("#more").hidden = list.childElementCount >= matching.length;
  }

  function refilter(): void {
    const code = field("code").value;
    const text = field("text").value.trim().toLowerCase();
    const wanted = (["outcome", "kind", "file"] as const).map((name) => ({ name, value: field(name).value }));
    matching = entries.filter(
      (entry) =>
        wanted.every(({ name, value }) => !value || entry[name] === value) &&
        (!code || entry.diagnostics.some((diagnostic) => diagnostic.code === code)) &&
        (!text || `${entry.source}\n${entry.translation}`.toLowerCase().includes(text)),
    );
    const number = (count: number): string => count.toLocaleString("en-US");
    const omitted = report.omitted
      ? ` Another ${number(report.omitted)} are counted above and not listed.`
      : "";
    find("#found").textContent =
      `${number(matching.length)} of ${number(entries.length)}, the most work first.${omitted}`;
    list.replaceChildren();
    showMore();
  }

  for (const button of document.querySelectorAll<HTMLElement>("[data-outcome], [data-kind], [data-code]")) {
    button.addEventListener("click", () => {
      for (const name of ["outcome", "kind", "code", "file", "text"])
        field(name).value = button.dataset[name] ?? "";
      refilter();
      find("#statements").scrollIntoView();
    });
  }
  find("form").addEventListener("input", refilter);
  find("form").addEventListener("submit", (event) => event.preventDefault());
  find("#more").addEventListener("click", showMore);
  refilter();
}
