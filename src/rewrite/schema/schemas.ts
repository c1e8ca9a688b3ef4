// Schemas, on a target that has one set of names for the whole database.
import type { NameSpace } from "../../ast/index.js";
import { writes } from "../../dialects/facts/features.js";
import { earlyRule } from "../engine/index.js";
import { joinedName } from "./statements.js";

export const createSchema = earlyRule("createSchema", ({ statements }, { target, report }) => {
  if (writes(target.features, "object SCHEMA")) return;
  report("object-replaced", `${target.title} has no schemas, so all objects share one set of names`);
  return statements;
});

export const droppedSchema = earlyRule("drop", ({ object, name, behavior }, { target, report }) => {
  if (object !== "SCHEMA" || writes(target.features, "object SCHEMA")) return;
  if (behavior === "CASCADE")
    report(
      "dependent-objects",
      `the objects of ${name.name.text} are not dropped`,
      undefined,
      "Drop them by name.",
    );
  else report("object-replaced", `${target.title} has no schemas`);
  return [];
});

/** For each name, the schema that used it first. */
const firstSchemas = (): Map<string, string> => new Map();
const IN_PACKAGES: ReadonlySet<NameSpace> = new Set(["procedure", "function"]);

/** Leaves the schema out, or puts it in front of a name that another schema has taken. */
export const schemaName = earlyRule("objectName", (object, { source, target, catalog, memory, report }) => {
  const { qualifier, name, space } = object;
  if (!qualifier || writes(target.features, "qualifiedName")) return;
  if (IN_PACKAGES.has(space) && !source.features.has("qualifiedName")) return;
  const key = `${space} ${name.key}`;
  const hasTwin =
    space === "table" && catalog.tables.get(name.key) && catalog.tables.keyFor(object) !== name.key;
  const first = memory(firstSchemas).get(key) ?? (hasTwin ? "" : qualifier.key);
  memory(firstSchemas).set(key, first);
  if (first === qualifier.key) return { ...object, qualifier: undefined };
  const joined = joinedName([qualifier], name.text);
  report(
    "object-replaced",
    `${qualifier.text}.${name.text} is named ${joined.text}, since another schema has that name too`,
  );
  return { ...object, qualifier: undefined, name: joined };
});
