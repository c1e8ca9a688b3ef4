import { SOURCE_NAMES, TARGET_NAMES } from "../dialects/index.js";
import type { Layout } from "../print/layout.js";
import { choicesFor } from "./suggest.js";

/** `firebird` reads 2.5 to 5 and writes what runs on 3 and later. The numbered names pin a version. */
export type Dialect = "sql99" | "mimer" | "firebird" | "firebird3" | "firebird4" | "firebird5";

/** Translations chosen by hand. An overrides file holds this object as JSON. */
export interface Overrides {
  /** The version of this format. */
  version?: 1;
  /** From a type as the source spells it, to a type in the target's SQL. */
  types?: Record<string, string>;
  /** From a domain's name, to a type in the target's SQL. */
  domains?: Record<string, string>;
  /** From an external function's name, to the name of a function that the target has. */
  functions?: Record<string, string>;
}

/** What to translate from and to, and what else is known. */
export interface Options {
  from: Dialect;
  to: Dialect | "postgres";
  /** DDL in the source dialect: read for its types, not translated. */
  schema?: string;
  /** The clock for two-digit years. By default, the time of the call. */
  now?: Date;
  /** Firebird's SQL dialect in the source, until a SET SQL DIALECT says otherwise. By default 3. */
  sqlDialect?: 1 | 3;
  /** A Firebird source's default character set, until a CREATE DATABASE says otherwise. By default UTF8. */
  characterSet?: string;
  overrides?: Overrides;
  layout?: Layout;
}

/** A bad option: the only thing that the library throws for. */
export class OptionError extends TypeError {}

type Check = (value: unknown, name: string) => void;

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

const must =
  (what: string, holds: (value: unknown) => boolean): Check =>
  (value, name) => {
    if (!holds(value)) throw new OptionError(`${name} must be ${what}.`);
  };

const dialect =
  (names: readonly string[]): Check =>
  (value, name) => {
    if (names.includes(value as string)) return;
    if (value === undefined)
      throw new OptionError(`${name} is missing. The choices are ${names.join(", ")}.`);
    if (value === "postgres") throw new OptionError("PostgreSQL is a target only: it cannot be read.");
    throw new OptionError(`Unknown dialect "${String(value)}" for ${name}. ${choicesFor(value, names)}`);
  };

const integer = (least: number, most: number): Check =>
  must(
    `a whole number from ${least} to ${most}`,
    (n) => Number.isInteger(n) && Number(n) >= least && Number(n) <= most,
  );

const record =
  (checks: Record<string, Check>): Check =>
  (value, name) => {
    if (!isRecord(value)) throw new OptionError(`${name} must be an object.`);
    for (const [key, member] of Object.entries(value)) {
      const check = Object.hasOwn(checks, key) ? checks[key] : undefined;
      if (!check)
        throw new OptionError(`Unknown key "${key}" in ${name}. ${choicesFor(key, Object.keys(checks))}`);
      if (member !== undefined) check(member, `${name}.${key}`);
    }
  };

const mapping = must(
  "an object whose values are SQL text",
  (value) => isRecord(value) && Object.values(value).every((sql) => typeof sql === "string" && sql.trim()),
);

export const checkSource = dialect(SOURCE_NAMES);
export const checkTarget = dialect(TARGET_NAMES);
export const checkOverrides = record({
  version: must("1; a higher one needs a newer equisql", (version) => version === 1),
  types: mapping,
  domains: mapping,
  functions: mapping,
});

const checkMembers = record({
  from: checkSource,
  to: checkTarget,
  schema: must("a string of DDL", (value) => typeof value === "string"),
  now: must("a valid Date", (value) => value instanceof Date && !Number.isNaN(value.getTime())),
  sqlDialect: must("1 or 3", (value) => value === 1 || value === 3),
  characterSet: must("a character set's name", (value) => typeof value === "string" && /^\w+$/.test(value)),
  overrides: checkOverrides,
  layout: record({
    lineWidth: integer(20, 10_000),
    indent: integer(0, 16),
    keywordCase: must("upper or lower", (value) => value === "upper" || value === "lower"),
  }),
});

export function checkOptions(options: Options): void {
  checkMembers(options, "options");
  checkSource(options.from, "options.from");
  checkTarget(options.to, "options.to");
}

export function checkText(sql: unknown): void {
  if (typeof sql !== "string") throw new OptionError("The SQL must be a string.");
}
