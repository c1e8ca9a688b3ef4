import type { Drop, Routine } from "../../ast/index.js";
import type { Catalog } from "../catalog/index.js";
import { PACKAGES } from "./definitions.js";
import { dropTriggersOn } from "./triggers.js";

/** Takes out of the catalog the routines and triggers that go with a DROP of any kind. */
export function dropRoutines({ object, name }: Drop, catalog: Catalog): void {
  const forget = (routine: Routine): void =>
    (routine.is === "FUNCTION" ? catalog.functions : catalog.procedures).delete(routine.name);
  if (object === "TABLE" || object === "VIEW") dropTriggersOn(name, catalog);
  if (object === "TRIGGER") catalog.triggers.delete(name);
  if (object === "PROCEDURE" || object === "ROUTINE") catalog.procedures.delete(name);
  if (object === "FUNCTION" || object === "EXTERNAL FUNCTION" || object === "ROUTINE")
    catalog.functions.delete(name);

  const packages = catalog.section(PACKAGES);
  const entry = object.startsWith("PACKAGE") || object === "MODULE" ? packages.get(name) : undefined;
  if (!entry) return;
  if (object === "PACKAGE BODY") return packages.set(name, { ...entry, defined: [] });
  [...entry.exported, ...entry.defined].forEach(forget);
  packages.delete(name);
}
