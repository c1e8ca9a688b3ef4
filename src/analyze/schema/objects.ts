import {
  type CreateAssertion,
  type CreateIndex,
  type CreateSchema,
  type Drop,
  findAll,
  type ObjectName,
  type Statement,
} from "../../ast/index.js";
import { ASSERTIONS, EXCEPTIONS, INDEXES, ROLES, SEQUENCES } from "../catalog/entries.js";
import type { Catalog } from "../catalog/index.js";
import { analyzeExpression } from "../expression.js";
import { analyzeStatement } from "../index.js";
import { tableScope } from "../queries/ranges.js";
import { dropRoutines } from "../routines/index.js";
import type { Scope } from "../scope.js";
import { usersOf } from "./users.js";

export function analyzeIndex(written: CreateIndex, scope: Scope): CreateIndex {
  const inner = tableScope(
    scope.catalog.tables.get(written.table) ?? { name: written.table, is: "table" },
    scope,
  );
  const index = {
    ...written,
    keys: written.keys.map((key) => ({ ...key, value: analyzeExpression(key.value, inner) })),
    where: written.where && analyzeExpression(written.where, inner),
  };
  scope.catalog.section(INDEXES).set(index.name, index);
  return index;
}

export function analyzeAssertion(assertion: CreateAssertion, scope: Scope): CreateAssertion {
  const check = { ...assertion.check, condition: analyzeExpression(assertion.check.condition, scope) };
  if (check.name) scope.catalog.section(ASSERTIONS).set(check.name, check);
  return { ...assertion, check };
}

export function analyzeCreateSchema(schema: CreateSchema, scope: Scope): CreateSchema {
  return { ...schema, statements: schema.statements.map((each): Statement => analyzeStatement(each, scope)) };
}

/** The views that read a table or a view, directly or through others, each after those that it reads. */
export function viewsOver(catalog: Catalog, name: ObjectName): ObjectName[] {
  const found = new Set<ObjectName>();
  const seen = new Set<string>([catalog.tables.keyFor(name)]);
  const search = (read: ObjectName): void => {
    const key = catalog.tables.keyFor(read);
    for (const { name: user, view } of usersOf(catalog, read).reverse()) {
      const reads =
        view && findAll(view.query, "table").some((table) => catalog.tables.keyFor(table.name) === key);
      if (!reads || seen.has(catalog.tables.keyFor(user))) continue;
      seen.add(catalog.tables.keyFor(user));
      search(user);
      found.add(user);
    }
  };
  search(name);
  return [...found].reverse();
}

export function analyzeDrop(drop: Drop, { catalog }: Scope): Drop {
  const { object, name } = drop;
  if ((object === "TABLE" || object === "VIEW") && drop.behavior === "CASCADE") {
    for (const view of viewsOver(catalog, name)) catalog.tables.delete(view);
  }
  dropRoutines(drop, catalog);
  namespaceOf(drop, catalog)?.delete(name);
  return drop;
}

function namespaceOf({ object }: Drop, catalog: Catalog): { delete(name: ObjectName): void } | undefined {
  switch (object) {
    case "TABLE":
    case "VIEW":
    case "SYNONYM":
      return catalog.tables;
    case "DOMAIN":
    case "TYPE":
      return catalog.domains;
    case "SEQUENCE":
      return catalog.section(SEQUENCES);
    case "INDEX":
      return catalog.section(INDEXES);
    case "EXCEPTION":
      return catalog.section(EXCEPTIONS);
    case "ASSERTION":
      return catalog.section(ASSERTIONS);
    case "ROLE":
      return catalog.section(ROLES);
    default:
      return;
  }
}
