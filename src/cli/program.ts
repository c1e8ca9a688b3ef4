import { Command, InvalidArgumentError, Option } from "commander";
import { SOURCE_NAMES } from "../dialects/index.js";
import type { EvalFlags } from "./eval.js";
import { EXIT } from "./failure.js";
import type { TranslateFlags } from "./flags.js";
import { translateCommand } from "./translate.js";
import type { VerifyFlags } from "./verify.js";

/** Filled in by the build. */
declare const PACKAGE_VERSION: string;

const EXAMPLES = `
Examples:
  equisql --from firebird --to mimer schema.sql -o schema.mimer.sql
  equisql --from firebird --to postgres scripts/ -o out/ --report report.html
  equisql --from mimer --to firebird --schema schema.sql --helpers helpers.sql "queries/*.sql" -o out/
  equisql eval "CAST(2.5 AS INTEGER)"
  equisql verify --from firebird --to mimer queries.sql --schema schema.sql
  echo "SELECT CAST(2.5 AS INTEGER) FROM rdb\\$database" | equisql --from firebird --to sql99

SQL goes to standard output, diagnostics to standard error.
Exit status: 0 done; 1 something was not translated, or --fail-on was met; 2 bad usage or an unreadable file.`;

const wholeNumber =
  (least: number, most: number) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };

function date(text: string): Date {
  // Noon is on the same day in every time zone that matters.
  const noon = new Date(`${text}T12:00:00Z`);
  if (!Number.isNaN(noon.getTime()) && noon.toISOString().startsWith(`${text}T`)) return noon;
  throw new InvalidArgumentError("It must be a date such as 2030-12-31.");
}

function reportFile(path: string): string {
  if (/\.(json|html?)$/i.test(path)) return path;
  throw new InvalidArgumentError("Its name must end in .html or .json.");
}

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function sqlDialectOption(): Option {
  return new Option("--sql-dialect <number>", "a Firebird source's SQL dialect, by default 3").choices([
    "1",
    "3",
  ]);
}

function failOnOption(): Option {
  return new Option("--fail-on <level>", "what gives exit status 1")
    .choices(["error", "warning", "never"])
    .default("error");
}

function withRouteOptions(command: Command): Command {
  return command
    .argument("[inputs...]", "files, folders or globs; standard input by default")
    .option("-f, --from <dialect>", SOURCE_NAMES.join(", "))
    .option("-t, --to <dialect>", "any of those, or postgres")
    .option("--schema <path>", "DDL to read for its types, without translating it; may be repeated", collect)
    .option("--overrides <file>", "JSON that maps types, domains and external functions by hand")
    .option("--encoding <name>", "the inputs' encoding, such as win1251 (default: their SET NAMES, or UTF-8)")
    .addOption(sqlDialectOption())
    .option("--character-set <name>", "a Firebird source's default character set (default: UTF8)")
    .option("--now <date>", "the day by which two-digit years are read (default: today)", date);
}

export function createProgram(): Command {
  const program = new Command("equisql")
    .description("Translates SQL: the same result, or a diagnostic that says how it can differ.")
    .version(PACKAGE_VERSION)
    .enablePositionalOptions()
    .showHelpAfterError("Run equisql --help for the options.")
    .exitOverride();

  withRouteOptions(program)
    .option("-o, --output <path>", "a file, or a folder that mirrors the inputs")
    .option("--helpers <file>", "write helper functions here, not before their first use")
    .option("--report <file>", "write a report, as .html or .json", reportFile)
    .addOption(failOnOption())
    .option("-j, --jobs <count>", "threads for a large folder", wholeNumber(1, 256), 1)
    .option(
      "--line-width <columns>",
      "the width that output is fitted to (default: 100)",
      wholeNumber(20, 10_000),
    )
    .option("--indent <spaces>", "spaces for each level of the output (default: 2)", wholeNumber(0, 16))
    .addOption(new Option("--keyword-case <case>", "upper by default").choices(["upper", "lower"]))
    .option("-q, --quiet", "show errors only")
    .addHelpText("after", EXAMPLES)
    .action(async (inputs: string[], flags: TranslateFlags) => {
      const isBare = !inputs.length && !flags.from && !flags.to;
      if (isBare) program.outputHelp({ error: true });
      process.exitCode = isBare ? EXIT.unusable : await translateCommand(inputs, flags);
    });

  program
    .command("eval")
    .description("show each dialect's answer to an expression, side by side")
    .argument("<expression...>", "an expression that reads no table")
    .option("-d, --dialect <dialect>", "only this one; may be repeated", collect)
    .addOption(sqlDialectOption())
    .option("--now <date>", "the day for CURRENT_DATE and two-digit years (default: today)", date)
    // An expression may begin with a minus sign.
    .allowUnknownOption()
    .action(async (words: string[], flags: EvalFlags) => {
      const { evalCommand } = await import("./eval.js");
      process.exitCode = await evalCommand(words, flags);
    });

  withRouteOptions(program.command("verify"))
    .description("compare each rewritten expression with its source on boundary values")
    .option("--list-unchecked", "show each expression that could not be checked")
    .addOption(failOnOption())
    .action(async (inputs: string[], flags: VerifyFlags) => {
      const { verifyCommand } = await import("./verify.js");
      // The route may also stand before the word verify.
      process.exitCode = await verifyCommand(inputs, { ...program.opts(), ...flags });
    });
  return program;
}
