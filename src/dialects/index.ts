import type { Dialect, SourceName, TargetName } from "./dialect.js";
import type { Edition, Version } from "./firebird/edition.js";
import { firebird } from "./firebird/index.js";
import { mimer } from "./mimer/index.js";
import { postgres } from "./postgres/index.js";
import { sql99 } from "./sql99/index.js";

export * from "./dialect.js";

export const SOURCE_NAMES: readonly SourceName[] = [
  "sql99",
  "mimer",
  "firebird",
  "firebird3",
  "firebird4",
  "firebird5",
];
export const TARGET_NAMES: readonly TargetName[] = [...SOURCE_NAMES, "postgres"];

/** What a Firebird database was created with. The other dialects have no such choices. */
export interface DatabaseSettings {
  readonly sqlDialect?: 1 | 3;
  readonly characterSet?: string;
}

const FIXED: Partial<Record<TargetName, Dialect>> = { sql99, mimer, postgres };
const PINNED: Partial<Record<TargetName, Version>> = { firebird3: 3, firebird4: 4, firebird5: 5 };
const editions = new Map<string, Dialect>();

function dialect(name: TargetName, role: Edition["role"], settings: DatabaseSettings): Dialect {
  const { sqlDialect = 3, characterSet = "UTF8" } = settings;
  const key = `${name} ${role} ${sqlDialect} ${characterSet}`;
  let found = FIXED[name] ?? editions.get(key);
  if (!found) {
    const [oldest, newest] = [PINNED[name] ?? 3, PINNED[name] ?? 5];
    found = firebird(name as SourceName, { oldest, newest, role, sqlDialect, characterSet });
    editions.set(key, found);
  }
  return found;
}

/** A dialect as it is read. PostgreSQL is read only to evaluate what we wrote. */
export function sourceDialect(name: TargetName, settings: DatabaseSettings = {}): Dialect {
  return dialect(name, "source", settings);
}

/** A dialect as it is written. Firebird output is always in SQL dialect 3. */
export function targetDialect(name: TargetName, characterSet?: string): Dialect {
  return dialect(name, "target", { characterSet });
}

/** The dialect with nothing unsure: what an engine does need not be known to translate from it to itself. */
export function trusted(known: Dialect): Dialect {
  const entries = Object.entries(known).map(([subject, facts]: [string, unknown]) => [
    subject,
    facts && typeof facts === "object" && "unsure" in facts ? { ...facts, unsure: undefined } : facts,
  ]);
  return Object.fromEntries(entries) as Dialect;
}
