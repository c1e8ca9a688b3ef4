import { codes } from "../../src/diagnostics/codes.js";
import type { CodeEntry, Severity } from "../../src/diagnostics/diagnostic.js";

const SECTIONS: readonly (readonly [Severity, title: string, meaning: string])[] = [
  [
    "error",
    "Errors",
    "The statement is not translated. It stays in the output as a comment, and the run goes on.",
  ],
  [
    "warning",
    "Warnings",
    "The statement is translated, but its result can differ in the case that the message names.",
  ],
  ["info", "Infos", "The result is the same, but something is worth knowing."],
];

function entry([code, { meaning, hint }]: [string, CodeEntry]): string {
  return `### \`${code}\`\n\n${[meaning, hint].filter(Boolean).join(" ").replace(/[*<]/g, "\\$&")}`;
}

export function page(): string {
  const all = Object.entries<CodeEntry>(codes).sort(([a], [b]) => (a < b ? -1 : 1));
  return [
    "# Diagnostics",
    "Every diagnostic has a code, a place and a message. Programs may rely on the codes; the messages may change.",
    ...SECTIONS.flatMap(([severity, title, meaning]) => [
      `## ${title}`,
      meaning,
      ...all.filter(([, known]) => known.severity === severity).map(entry),
    ]),
  ].join("\n\n");
}
