import { sourceDialect } from "../dialects/index.js";
import { evaluate, type Evaluated } from "../evaluate.js";
import { checkSource, type Dialect } from "../pipeline/options.js";
import { EXIT, Failure } from "./failure.js";
import { writeTo } from "./output.js";
import { type Colors, colorsFor, printable, widthOf } from "./render.js";

const SIDE_BY_SIDE: readonly Dialect[] = ["firebird", "mimer", "sql99"];
/** The SQLSTATEs of an expression that was refused or not run, as opposed to one that failed. */
const NO_ANSWER = ["42000", "0A000"];

export interface EvalFlags {
  readonly dialect?: readonly string[];
  readonly sqlDialect?: "1" | "3";
  readonly now?: Date;
}

/** Quotes show the spaces at a string's ends, and tell 'NULL' from NULL. */
function valueOf({ value, type }: Evaluated & { ok: true }): string {
  if (value === null) return "NULL";
  return printable(
    /CHAR|CLOB|TEXT/.test(type) && !/OCTETS/.test(type) ? `'${value.replaceAll("'", "''")}'` : value,
  );
}

function answer(result: Evaluated, valueWidth: number, colors: Colors): string {
  if (!result.ok) return `${colors.red(`fails (${result.sqlState}):`)} ${printable(result.message)}`;
  const value = valueOf(result);
  return `${colors.bold(value)}${" ".repeat(valueWidth - widthOf(value))}  ${colors.dim(result.type)}`;
}

export async function evalCommand(words: readonly string[], flags: EvalFlags): Promise<number> {
  const option = words.find((word) => /^--[a-z]/.test(word));
  if (option) throw new Failure(`unknown option '${option}'`, "Run equisql eval --help for the options.");
  const names = flags.dialect?.map((name) => name.toLowerCase()) ?? SIDE_BY_SIDE;
  names.forEach((name) => checkSource(name, "--dialect"));

  const { now = new Date(), sqlDialect } = flags;
  const rows = (names as Dialect[]).map((dialect) => ({
    title: sourceDialect(dialect).title,
    result: evaluate(words.join(" "), { dialect, now, sqlDialect: sqlDialect === "1" ? 1 : 3 }),
  }));
  const titleWidth = Math.max(...rows.map(({ title }) => title.length));
  const valueWidth = Math.max(...rows.map(({ result }) => (result.ok ? widthOf(valueOf(result)) : 0)));
  const colors = colorsFor(process.stdout);
  const lines = rows.map(
    ({ title, result }) => `${title.padEnd(titleWidth)}  ${answer(result, valueWidth, colors)}\n`,
  );
  await writeTo(process.stdout, lines.join(""));
  return rows.some(({ result }) => result.ok || !NO_ANSWER.includes(result.sqlState))
    ? EXIT.done
    : EXIT.incomplete;
}
