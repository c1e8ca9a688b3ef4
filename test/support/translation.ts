import { createTranslator, type Options } from "../../src/index.js";

export type Route = Pick<Options, "from" | "to">;

/** The clock of every test. */
export const NOW = new Date("2026-06-15T10:30:00Z");

export function oneLine(sql: string) {
  return sql
    .replace(/\s*\n\s*/g, " ")
    .replace(/\( /g, "(")
    .replace(/ \)/g, ")")
    .trim();
}

/** Translates `sql` after `schema`, whose own output and diagnostics are left out. */
export function translated(sql: string, route: Route, schema = "") {
  const translator = createTranslator({ ...route, now: NOW });
  translator.translate(schema);
  const result = translator.translate(sql);
  const statements = result.statements.map((statement) => oneLine(statement.sql));
  const codesOf = (severity: string) =>
    result.diagnostics.filter((each) => each.severity === severity).map((each) => each.code);
  return {
    ...result,
    statements,
    last: statements.at(-1),
    errors: codesOf("error"),
    warnings: codesOf("warning"),
    infos: codesOf("info"),
  };
}
