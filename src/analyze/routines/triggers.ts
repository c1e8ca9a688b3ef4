import { keyOf, type Name, type ObjectName, type Trigger, UNKNOWN } from "../../ast/index.js";
import type { Catalog, Section } from "../catalog/index.js";
import { analyzeExpression } from "../expression.js";
import type { LocalTable, Scope } from "../scope.js";
import { analyzeBody } from "./definitions.js";
import { bodyScope, withNames } from "./frame.js";

/** The names of each table's triggers, oldest first. Some may have been dropped since. */
const TABLE_TRIGGERS: Section<readonly ObjectName[]> = { name: "table triggers" };

/** The triggers that a table had before the current statement, oldest first. */
export function earlierTriggersOn(table: ObjectName, catalog: Catalog): Trigger[] {
  return (catalog.section(TABLE_TRIGGERS).previous(table) ?? [])
    .flatMap((name) => catalog.triggers.previous(name)?.definition ?? [])
    .filter((trigger) => trigger.table?.name.key === table.name.key);
}

/** Forgets the triggers of a table that is dropped. */
export function dropTriggersOn(table: ObjectName, catalog: Catalog): void {
  for (const { name } of earlierTriggersOn(table, catalog)) catalog.triggers.delete(name);
  catalog.section(TABLE_TRIGGERS).delete(table);
}

function triggerScope(trigger: Trigger, scope: Scope): Scope {
  const columns = trigger.table && scope.catalog.tables.get(trigger.table)?.columns;
  const namesRows = scope.dialect.features.has("referencing");
  const isRow = (written: Name, alias: Name | undefined, word: string): boolean =>
    written.key === (alias?.key ?? (namesRows ? undefined : word));

  const localTables = new Map<string, LocalTable>(scope.localTables);
  for (const name of [trigger.oldTable, trigger.newTable])
    if (name) localTables.set(name.key, { is: "transition", columns });

  return withNames({ ...scope, localTables }, ({ parts: [first, name, ...rest], at }) => {
    if (!first || !name || rest.length > 0) return;
    const row = isRow(first, trigger.oldRow, "OLD") ? "old" : isRow(first, trigger.newRow, "NEW") && "new";
    if (!row) return;
    const type = columns?.find((column) => column.name.key === name.key)?.type ?? UNKNOWN;
    return {
      kind: "transition",
      row,
      alias: row === "old" ? trigger.oldRow : trigger.newRow,
      name,
      type,
      at,
    };
  });
}

/** What an ALTER makes of the trigger that is there. */
function altered(earlier: Trigger, change: Trigger): Trigger {
  const given = Object.entries(change).filter(([, value]) => value !== undefined);
  return { ...earlier, ...Object.fromEntries(given) };
}

export function analyzeTrigger(written: Trigger, scope: Scope): Trigger {
  const { catalog } = scope;
  const keepsRest = written.mode === "alter" || written.mode === "createOrAlter";
  const earlier = keepsRest ? catalog.triggers.previous(written.name)?.definition : undefined;
  const inner = triggerScope(earlier ? altered(earlier, written) : written, scope);
  const { body, when } = written;
  const trigger: Trigger = {
    ...written,
    forEach: written.forEach ?? scope.dialect.routines.defaultTriggerLevel,
    when: when && analyzeExpression(when, inner),
    body:
      body && body.kind !== "externalBody" ? analyzeBody(body, written.name.name, bodyScope(inner)) : body,
  };
  if (earlier || written.mode !== "alter") enterTrigger(earlier ? altered(earlier, trigger) : trigger, scope);
  return trigger;
}

function enterTrigger(definition: Trigger, scope: Scope): void {
  const { name, table } = definition;
  scope.catalog.triggers.set(name, { definition });
  if (!table) return;
  const byTable = scope.catalog.section(TABLE_TRIGGERS);
  const others = (byTable.get(table) ?? []).filter((other) => keyOf(other) !== keyOf(name));
  byTable.set(byTable.keyFor(table), [...others, name]);
}
