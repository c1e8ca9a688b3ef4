import { Findings } from "../../src/diagnostics/findings.js";
import { sourceDialect, type TargetName } from "../../src/dialects/index.js";
import { parseExpression, parseStatement } from "../../src/parse/index.js";

export function attempt(sql: string, dialect: TargetName = "firebird") {
  const findings = new Findings();
  return { tree: parseStatement(sql, sourceDialect(dialect), findings.report), findings: findings.all };
}

export function statement(sql: string, dialect: TargetName = "firebird") {
  const { tree, findings } = attempt(sql, dialect);
  if (!tree || findings.length > 0) throw new Error(`${findings[0]?.message} in: ${sql}`);
  return tree;
}

export function expression(sql: string, dialect: TargetName = "firebird") {
  const findings = new Findings();
  const tree = parseExpression(sql, sourceDialect(dialect), findings.report);
  if (!tree || findings.failed) throw new Error(`${findings.all[0]?.message} in: ${sql}`);
  return tree;
}

/** A tree on one line: `kind(field, field)`, with names and numbers bare and a flag as its own name. */
export function shape(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(shape).join(", ")}]`;
  if (typeof value !== "object" || value === null) return String(value);
  const { kind = "", at, space, comments, ...fields } = value as Record<string, unknown>;
  if (kind === "name" || kind === "number") return String(fields.text);
  if (kind === "reference")
    return (fields.colon ? ":" : "") + (fields.parts as unknown[]).map(shape).join(".");
  const shown = Object.entries(fields)
    .filter(([, field]) => field !== undefined)
    .map(([key, field]) => (field === true ? key : field === false ? `no ${key}` : shape(field)));
  if (kind === "objectName") return shown.join(".");
  return `${kind}(${shown.join(", ")})`;
}
