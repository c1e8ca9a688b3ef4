import { findColumn } from "../../analyze/schema/columns.js";
import { build, type ForeignKey, type ReferentialAction } from "../../ast/index.js";
import { writes } from "../../dialects/facts/features.js";
import { type Context, earlyRule, rule } from "../engine/index.js";
import { noteStandIn, numberedName, ownerOf } from "./stand-ins.js";
import { alter, definedTable, ownColumn } from "./statements.js";

export const foreignKeyMatch = earlyRule("foreignKey", (key, context) => {
  const { source, target, report } = context;
  if (!key.match || source.product === target.product) return;
  if (key.match !== "PARTIAL" && writes(target.features, "foreignKeyMatch")) return;
  if (
    key.match !== "SIMPLE" &&
    (key.columns?.length ?? 1) > 1 &&
    !(key.match === "FULL" && addAllOrNone(key, context))
  ) {
    report(
      "constraint-differs",
      `${target.title} has no MATCH ${key.match}, and accepts any key that holds a NULL`,
    );
  }
  return { ...key, match: undefined };
});

/** MATCH FULL also refuses a key of which only a part is NULL. */
function addAllOrNone(key: ForeignKey, context: Context): boolean {
  const table = definedTable(context);
  const columns = key.columns?.flatMap((name) => findColumn(table, name) ?? []);
  if (!table || !columns || columns.length !== key.columns?.length) return false;
  const all = (test: typeof build.isNull): ReturnType<typeof build.and> =>
    build.and(...columns.map((each) => test(ownColumn(each, table))));
  const name = numberedName(table.name, "constraint", "match", context);
  const condition = build.or(all(build.isNull), all(build.isNotNull));
  context.after(alter(table.name, { kind: "addElement", element: { kind: "check", name, condition } }));
  const removal = alter(table.name, { kind: "dropConstraint", name });
  noteStandIn(key.name && ownerOf(key.name), { removal, isExtra: true }, context);
  return true;
}

/** A dialect without RESTRICT tests each row as it goes, so its NO ACTION does the same. */
export const restrictAction = rule("foreignKey", (key, { target }) => {
  if (
    (key.onUpdate !== "RESTRICT" && key.onDelete !== "RESTRICT") ||
    writes(target.features, "restrictAction")
  )
    return;
  const plain = (action: ReferentialAction | undefined): ReferentialAction | undefined =>
    action === "RESTRICT" ? "NO ACTION" : action;
  return { ...key, onUpdate: plain(key.onUpdate), onDelete: plain(key.onDelete) };
});
