import type { Parser, Plugin, Printer, SupportLanguage, SupportOptions } from "prettier";
import { SOURCE_NAMES, sourceDialect, type SourceName } from "./dialects/index.js";
import { formatScript } from "./format/script.js";

interface Script {
  readonly text: string;
  readonly dialect: SourceName;
}

function parse(text: string, dialect: SourceName): Script {
  // Prettier has already put this in place of each byte that it could not read, and would write it back.
  if (text.includes("\ufffd")) throw new Error("The file is not UTF-8. Convert it before formatting it.");
  return { text, dialect };
}

function parserFor(dialect: SourceName): Parser<Script> {
  return {
    astFormat: "equisql",
    parse: (text) => parse(text, dialect),
    locStart: () => 0,
    locEnd: (script) => script.text.length,
  };
}

/** A `.sql` file is read as Firebird, unless Prettier's `parser` option names another dialect. */
export const languages: SupportLanguage[] = [
  {
    name: "SQL",
    extensions: [".sql"],
    parsers: ["firebird", ...SOURCE_NAMES.filter((name) => name !== "firebird")],
  },
];

/** One for each dialect, under its name. */
export const parsers: Record<string, Parser> = Object.fromEntries(
  SOURCE_NAMES.map((name) => [name, parserFor(name)]),
);

/** The printer that all the parsers share. */
export const printers: Record<string, Printer> = {
  equisql: {
    print(path, { printWidth, tabWidth, sqlKeywordCase }) {
      const { text, dialect } = path.node as Script;
      const keywordCase = sqlKeywordCase === "lower" ? "lower" : "upper";
      return formatScript(text, sourceDialect(dialect), {
        lineWidth: printWidth,
        indent: tabWidth,
        keywordCase,
      });
    },
  },
};

/** The options that the plugin adds to Prettier's. */
export const options: SupportOptions = {
  sqlKeywordCase: {
    type: "choice",
    category: "SQL",
    default: "upper",
    description: "The case of keywords.",
    choices: [
      { value: "upper", description: "SELECT" },
      { value: "lower", description: "select" },
    ],
  },
};

/** Formats Firebird, Mimer and SQL-99 scripts. It changes only white space and the case of keywords. */
const plugin: Plugin = { languages, parsers, printers, options };
export default plugin;
