import { sourceDialect } from "../../src/dialects/index.js";
import type { Options, Translation } from "../../src/index.js";
import { sampleCalls } from "../samples/functions.js";
import { type Source, SOURCES, translateSample } from "../samples/index.js";
import { SAMPLE_STATEMENTS } from "../samples/statements.js";
import { SAMPLE_TYPES } from "../samples/types.js";

const TARGETS = [...SOURCES, "postgres"] as const;
/** A longer translation is only called rewritten. */
const WIDEST = 48;
const HEAD =
  /^(CREATE( OR REPLACE| OR ALTER| UNIQUE| \w+ TEMPORARY| TEMPORARY)?|RECREATE|ALTER|DROP|SET|START|EXECUTE|COMMENT) \w+|^\w+/;

function oneLine(sql: string): string {
  return sql
    .replace(/^\s*--.*$/gm, "")
    .replace(/\s+/g, " ")
    .replaceAll("( ", "(")
    .replaceAll(" )", ")")
    .trim();
}

function code(text: string): string {
  return `\`${text.replaceAll("|", "\\|")}\``;
}

function isHelper(sql: string): boolean {
  return /^CREATE (OR \w+ )?\w+ equisql_/.test(oneLine(sql));
}

function ownStatements({ statements }: Translation): string[] {
  return statements.filter(({ sql }) => !isHelper(sql)).map(({ sql }) => oneLine(sql));
}

function describeType(translation: Translation): string {
  const table = ownStatements(translation).find((sql) => sql.startsWith("CREATE TABLE")) ?? "";
  const [type = "", check] = table.replace(/^.*?\(c (.*)\)$/, "$1").split(/(?: CONSTRAINT \w+)? CHECK /);
  return code(type) + (check ? " with a CHECK" : "");
}

function describeCall(translation: Translation, sample: string): string {
  const text =
    ownStatements(translation)
      .at(-1)
      ?.replace(/^SELECT (.*) FROM t$/, "$1") ?? "";
  if (text === sample) return "native";
  if (text.length <= WIDEST) return code(text);
  return translation.statements.some(({ sql }) => isHelper(sql)) ? "helper" : "rewritten";
}

function describeStatement(translation: Translation): string {
  const heads = new Set(ownStatements(translation).map((sql) => HEAD.exec(sql)?.[0] ?? sql));
  return heads.size > 0 ? [...heads].map(code).join(", ") : "left out";
}

function cell(translation: Translation, describe: () => string): string {
  const flagged = translation.diagnostics.filter(({ severity }) => severity !== "info");
  const codes = [...new Set(flagged.map((each) => `[${each.code}](diagnostics.md#${each.code})`))].join(", ");
  if (flagged.some(({ severity }) => severity === "error")) return `reported: ${codes}`;
  return codes ? `${describe()}; ${codes}` : describe();
}

type Row = readonly [label: string, sql: string, describe: (translation: Translation) => string];

function table(source: Source, rows: readonly Row[]): string {
  const targets: Options["to"][] = TARGETS.filter((target) => target !== source);
  const line = (cells: readonly string[]): string => `| ${cells.join(" | ")} |`;
  const cells = ([label, sql, describe]: Row): string[] => [
    label,
    ...targets.map((target) => {
      const translation = translateSample(sql, source, target);
      return cell(translation, () => describe(translation));
    }),
  ];
  const titles = [source, ...targets].map((name) => sourceDialect(name).title);
  // Aligned, the cells would be padded to the width of the longest.
  return [
    "<!-- prettier-ignore -->",
    line(titles),
    line(titles.map(() => "---")),
    ...rows.map(cells).map(line),
  ].join("\n");
}

function sections(source: Source): string[] {
  const { title } = sourceDialect(source);
  const types = SAMPLE_TYPES[source].map((type): Row => [
    code(type),
    `CREATE TABLE w (c ${type})`,
    describeType,
  ]);
  const calls = sampleCalls(source).map((call): Row => [
    code(call),
    `SELECT ${call} FROM t`,
    (each) => describeCall(each, call),
  ]);
  const statements = Object.entries(SAMPLE_STATEMENTS[source]).map(([label, sql]): Row => [
    label,
    sql,
    describeStatement,
  ]);
  return [
    `## Types of ${title}`,
    table(source, types),
    `## Functions of ${title}`,
    table(source, calls),
    `## Statements of ${title}`,
    table(source, statements),
  ];
}

export function page(): string {
  const links = (source: Source): string => {
    const { title } = sourceDialect(source);
    const parts = ["types", "functions", "statements"].map(
      (part) => `[${part}](#${part}-of-${title.toLowerCase()})`,
    );
    return `- ${title}: ${parts.join(", ")}`;
  };
  return [
    "# Dialects",
    "What each type, function and statement becomes on each target. Every cell is the translation of the sample in its row, so other arguments can give another form: a constant often needs no helper. Firebird is written for version 3 and later, with the character set UTF8. [Semantics](semantics.md) gives the reasons.",
    SOURCES.map(links).join("\n"),
    "A function is **native** if the call stays as it is, **rewritten** if it becomes a longer expression, a **helper** if it calls a function that is written before it, and **reported** if it is not translated. A code after a translation is its warning.",
    "In the samples `i` and `j` are integers, `n` is a `DECIMAL(9, 2)`, `x` a `DOUBLE PRECISION`, `f` a `DECFLOAT`, `s` and `r` are varying text, `b` is a binary string, `d` a date, `ts` a timestamp and `ok` a boolean.",
    ...SOURCES.flatMap(sections),
  ].join("\n\n");
}
