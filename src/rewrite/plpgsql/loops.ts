// A FOR loop fills variables and has no cursor.
import { BOOLEAN, build, type For, findAll, type Query, type Statement } from "../../ast/index.js";
import { type Context, earlyRule } from "../engine/index.js";
import { fieldName } from "../routines/body/records.js";
import { freshVariable } from "../routines/definition.js";
import { convertedFor } from "../routines/lines/assignments.js";
import { isCurrentOf, withFields } from "../routines/lines/for-loops.js";
import { ifThen, leave, storeAll, using } from "../routines/statements.js";
import { special } from "./language.js";

/** The cursor's fields become variables. */
export const cursorFields = earlyRule("for", (loop, context) => {
  const { source, cursor, into } = loop;
  const readsFields = findAll(loop, "recordField").some(({ record }) => record?.key === cursor?.key);
  if (!cursor || source.kind !== "query" || (into && !readsFields)) return;
  if (!source.output) {
    context.report(
      "no-equivalent",
      "the loop needs variables, but the types of its columns are not known",
      loop,
      "Give the definitions with --schema.",
    );
    return;
  }
  const fields = source.output.map(({ name, type }, index) =>
    freshVariable(fieldName(cursor, name?.text ?? String(index + 1)), type, context),
  );
  const body = [
    ...storeAll(into ?? [], fields, context),
    ...withFields(loop, source.output, fields, context),
  ];
  return using(fields, [{ ...loop, into: fields, body, comments: undefined }]);
});

function withDeclaredCursor(
  loop: For,
  source: Query,
  name: NonNullable<For["cursor"]>,
  context: Context,
): Statement {
  const step = (action: "OPEN" | "FETCH" | "CLOSE"): Statement => ({
    kind: "cursorStatement",
    action,
    cursor: name,
    into: action === "FETCH" ? loop.into : undefined,
  });
  const end = ifThen(build.not(special("found", BOOLEAN, context)), [leave()]);
  // Only a locked row is found again after a sort or a join.
  const locked: Query = {
    ...source,
    lock: { kind: "lock", intent: "UPDATE", withLock: context.source.features.has("withLock") },
  };
  const rows: Statement = { kind: "loop", label: loop.label, body: [step("FETCH"), end, ...loop.body] };
  return build.block([step("OPEN"), rows, step("CLOSE")], [{ kind: "declareCursor", name, source: locked }]);
}

export const loopCursor = earlyRule("for", (loop, context) => {
  const { source, cursor, into } = loop;
  if (source.kind !== "query" || !into) return;
  if (cursor && isCurrentOf(loop)) return withDeclaredCursor(loop, source, cursor, context);
  return { ...loop, cursor: undefined, source: convertedFor(into, source, context) };
});
