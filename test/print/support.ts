import { Findings } from "../../src/diagnostics/findings.js";
import { type Dialect, sourceDialect, targetDialect } from "../../src/dialects/index.js";
import { parseStatement } from "../../src/parse/index.js";
import { printStatement } from "../../src/print/index.js";

export function parse(sql: string, dialect: Dialect) {
  const findings = new Findings();
  const statement = parseStatement(sql, dialect, findings.report);
  if (!statement || findings.failed)
    throw new Error(`${findings.all[0]?.message} at ${findings.all[0]?.at} in\n${sql}`);
  return statement;
}

/** Parses and prints, with no rule between. */
export function reprint(sql: string, from = "firebird", to = from, layout = {}) {
  return printStatement(parse(sql, sourceDialect(from)), targetDialect(to), layout);
}

/** A tree without its offsets, its absent fields, and the spelling of its names. */
export function shape(value) {
  if (Array.isArray(value)) return value.map(shape);
  if (typeof value !== "object" || value === null) return value;
  if (value.kind === "name") return value.key;
  const fields = Object.entries(value).filter(([key, field]) => key !== "at" && field !== undefined);
  return Object.fromEntries(fields.map(([key, field]) => [key, shape(field)]));
}
