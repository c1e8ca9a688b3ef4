// A procedure that leaves one cursor open for its caller, on a target where it gives that cursor's rows instead.
import { distinctNames } from "../../../analyze/queries/columns.js";
import {
  type Block,
  build,
  findAll,
  type Query,
  type Routine,
  type RoutineParameter,
} from "../../../ast/index.js";
import { writes } from "../../../dialects/facts/features.js";
import { type Context, earlyRule } from "../../engine/index.js";
import { effectsOf } from "../effects.js";
import { cursorReturnedBy } from "../forms.js";
import { mapLines } from "../structure.js";

function returningRows(body: Block, cursor: string, value: Query): Block {
  const withoutCursor = (block: Block): Block => ({
    ...block,
    declarations: block.declarations.filter(
      (each) => each.kind !== "declareCursor" || each.name.key !== cursor,
    ),
  });
  return mapLines(withoutCursor(body), (line) => {
    if (line.kind === "block") return withoutCursor(line);
    const opens = line.kind === "cursorStatement" && line.action === "OPEN" && line.cursor.key === cursor;
    return opens ? { kind: "return", value, comments: line.comments } : line;
  });
}

export function withResultSetAsRows(routine: Routine, context: Context): Routine {
  const { features, routines } = context.target;
  if (!routine.resultSets || writes(features, "resultSets") || routine.body?.kind !== "block") return routine;
  if (!findAll(routine, "declareCursor").some(({ withReturn }) => withReturn))
    return { ...routine, resultSets: undefined };
  const cursor = cursorReturnedBy(routine);
  if (!cursor) return routine;
  const { source, name } = cursor;
  const isMoved = findAll(routine, "cursorStatement").some(
    (line) => line.cursor.key === name.key && line.action !== "OPEN",
  );
  if (isMoved || source.kind !== "query" || !source.output) return routine;
  if (!routines.rowsMayChangeData && effectsOf(routine, context).changes) return routine;
  const names = distinctNames(source.output);
  const results = source.output.map(({ type }, index): RoutineParameter => ({
    kind: "routineParameter",
    name: names[index],
    declared: build.impliedType(type),
  }));
  return { ...routine, resultSets: undefined, results, body: returningRows(routine.body, name.key, source) };
}

export const returnedCursor = earlyRule("routine", withResultSetAsRows);
