import { INDEXES, SEQUENCES } from "../../analyze/catalog/entries.js";
import type { Catalog, TableEntry } from "../../analyze/catalog/index.js";
import { viewsOver } from "../../analyze/schema/objects.js";
import { usersOf } from "../../analyze/schema/users.js";
import { type Drop, keyOf, type ObjectKind, type ObjectName, type Statement } from "../../ast/index.js";
import { writes } from "../../dialects/facts/features.js";
import { type Context, earlyRule, rule } from "../engine/index.js";
import { alter, drop } from "./statements.js";
import { leftBehindBy } from "./tables.js";

/** The objects whose DROP says CASCADE or RESTRICT in the standard. */
const WITH_BEHAVIOR: ReadonlySet<ObjectKind> = new Set([
  "TABLE",
  "VIEW",
  "DOMAIN",
  "SEQUENCE",
  "SCHEMA",
  "TYPE",
]);

export const droppedTable = earlyRule("drop", (statement, context) =>
  statement.object === "TABLE" ? [statement, ...leftBehindBy(statement.name, context)] : undefined,
);

/** What CASCADE takes with a table or a view. */
function cascaded({ object, name }: Drop, context: Context): Statement[] {
  const { catalog, target, report } = context;
  if (object !== "TABLE" && object !== "VIEW") {
    const hasDomain = ({ columns }: TableEntry): boolean =>
      !!columns?.some(({ domain }) => domain && keyOf(domain) === keyOf(name));
    if (name.space !== "domain" || usersOf(catalog, name).some(hasDomain))
      report(
        "dependent-objects",
        `${target.title} has no CASCADE, and refuses this while anything depends on ${name.name.text}`,
      );
    return [];
  }
  if (!catalog.tables.previous(name))
    report(
      "dependent-objects",
      `${target.title} has no CASCADE, and what depends on ${name.name.text} is not known`,
    );
  const keys = usersOf(catalog, name).flatMap((table) =>
    (table.constraints ?? []).flatMap((key) => {
      if (key.kind !== "foreignKey" || keyOf(key.table) !== keyOf(name) || keyOf(table.name) === keyOf(name))
        return [];
      if (!key.name)
        report("dependent-objects", `a foreign key of ${table.name.name.text} has no name to drop it by`);
      return key.name ? alter(table.name, { kind: "dropConstraint", name: key.name }) : [];
    }),
  );
  return [
    ...viewsOver(catalog, name)
      .toReversed()
      .map((view) => drop("VIEW", view)),
    ...keys,
  ];
}

export const dropCascade = earlyRule("drop", (statement, context) => {
  if (!statement.behavior || writes(context.target.features, "dropBehavior")) return;
  const dependents = statement.behavior === "CASCADE" ? cascaded(statement, context) : [];
  return [...dependents, { ...statement, behavior: undefined }];
});

export function namespaceFor(
  name: ObjectName,
  catalog: Catalog,
): { previous(name: ObjectName): unknown } | undefined {
  const namespaces = {
    table: catalog.tables,
    domain: catalog.domains,
    sequence: catalog.section(SEQUENCES),
    index: catalog.section(INDEXES),
    trigger: catalog.triggers,
    procedure: catalog.procedures,
    function: catalog.functions,
  };
  return name.space in namespaces ? namespaces[name.space as keyof typeof namespaces] : undefined;
}

export const dropIfExists = earlyRule("drop", (statement, { target, catalog, report }) => {
  if (!statement.ifExists || writes(target.features, "dropIfExists")) return;
  if (namespaceFor(statement.name, catalog)?.previous(statement.name))
    return { ...statement, ifExists: undefined };
  report(
    "unknown-type",
    `${target.title} has no IF EXISTS, and ${statement.name.name.text} is not known to exist, so it is not dropped`,
  );
  return [];
});

export const dropBehavior = rule(
  ["drop", "dropColumn", "dropConstraint", "grant"],
  (node, { source, target, enclosing, report }) => {
    if (node.behavior && !writes(target.features, "dropBehavior")) {
      if (node.behavior === "CASCADE" && node.kind !== "grant")
        report(
          "dependent-objects",
          `${target.title} has no CASCADE, and refuses this while anything depends on it`,
        );
      return { ...node, behavior: undefined };
    }
    if (node.behavior ?? source.product === target.product) return;
    // A dialect without the choice takes a privilege from all who had it through the grantee.
    if (node.kind === "grant")
      return node.revoke && writes(target.features, "dropBehavior")
        ? { ...node, behavior: source.features.has("dropBehavior") ? "RESTRICT" : "CASCADE" }
        : undefined;
    const takesOne = node.kind === "drop" ? WITH_BEHAVIOR.has(node.object) : !enclosing("alterDomain");
    return takesOne && target.schema.dropNeedsBehavior ? { ...node, behavior: "RESTRICT" } : undefined;
  },
);
