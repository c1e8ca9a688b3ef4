import type { Dialect } from "./dialect.js";

interface FunctionIndex {
  readonly meanings: ReadonlyMap<string, string>;
  readonly names: ReadonlyMap<string, string>;
}

const indexes = new WeakMap<Dialect, FunctionIndex>();

function indexOf(dialect: Dialect): FunctionIndex {
  const known = indexes.get(dialect);
  if (known) return known;
  const index = { meanings: new Map<string, string>(), names: new Map<string, string>() };
  for (const { functions } of [dialect.numbers, dialect.datetimes, dialect.strings, dialect.functions]) {
    for (const [name, row] of Object.entries(functions)) {
      index.meanings.set(name, typeof row === "string" ? row : row.meaning);
      if (typeof row === "string" && !index.names.has(row)) index.names.set(row, name);
    }
  }
  indexes.set(dialect, index);
  return index;
}

/** Every built-in function of the dialect, by name, with its meaning. */
export function builtinsOf(dialect: Dialect): ReadonlyMap<string, string> {
  return indexOf(dialect).meanings;
}

/** The function that output may call for a meaning. */
export function nameFor(meaning: string, dialect: Dialect): string | undefined {
  return indexOf(dialect).names.get(meaning);
}
