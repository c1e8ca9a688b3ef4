import type { Spelling } from "../dialects/facts/syntax.js";
import { type Dialect, sourceDialect } from "../dialects/index.js";
import type { SqlToken } from "./token.js";

/** Reports a way of writing that the source dialect lacks, and that the tree would not show. */
export function checkSpelling(token: SqlToken, spelling: Spelling): void {
  const { dialect, report } = token.reading;
  if (!report || dialect.syntax.spellings.has(spelling)) return;
  report("wrong-dialect", foreignSpelling(spelling, dialect), { at: token.start });
}

export function foreignSpelling(spelling: Spelling, dialect: Dialect): string {
  const owners = (["sql99", "mimer", "firebird"] as const)
    .map((name) => sourceDialect(name))
    .filter((other) => other.product !== dialect.product && other.syntax.spellings.has(spelling))
    .map((owner) => owner.title);
  return `${spelling} is ${owners.length > 0 ? `${owners.join(" or ")}, ` : ""}not ${dialect.title}`;
}
