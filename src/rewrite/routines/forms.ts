// The form that a routine with result columns takes on the target.
import { type Block, type DeclareCursor, type ExecuteBlock, findAll, type Routine } from "../../ast/index.js";
import { writes } from "../../dialects/facts/features.js";
import type { Context } from "../engine/index.js";
import { bodyOf } from "./definition.js";
import { effectsOf } from "./effects.js";
import { allLines, bodiesOf, has, isOf, type Lines, LOOPS, ownPart } from "./structure.js";

/** `rows` is the target's way to give rows. With `outputs`, the columns become OUT parameters. */
export type Form = "unchanged" | "rows" | "outputs";

export function isSelectable(routine: Routine | ExecuteBlock, { source }: Context): boolean {
  return (
    !!routine.results && (source.routines.rows !== "suspend" || !routine.body || has(routine.body, "suspend"))
  );
}

export function formOf(routine: Routine, context: Context): Form {
  const { source, target } = context;
  if (!routine.results || source.routines.rows === target.routines.rows) return "unchanged";
  if (!isSelectable(routine, context)) return "outputs";
  return target.routines.rowsMayChangeData || !effectsOf(routine, context).changes ? "rows" : "outputs";
}

/** The one cursor that a procedure leaves open for its caller, if that is all it gives. */
export function cursorReturnedBy(routine: Routine): DeclareCursor | undefined {
  if (!routine.resultSets || routine.parameters.some(({ mode }) => mode?.endsWith("OUT"))) return;
  const [cursor, second] = findAll(routine, "declareCursor").filter(({ withReturn }) => withReturn);
  return second ? undefined : cursor;
}

/** Whether the target knows the routine as a procedure or as a function. */
export function kindOnTarget(routine: Routine, context: Context): Routine["is"] {
  const returnsRows = writes(context.target.features, "suspend") && cursorReturnedBy(routine);
  if (!routine.results && !returnsRows) return routine.is;
  if (formOf(routine, context) === "outputs") return routine.is;
  return writes(context.target.features, "resultProcedure") ? "PROCEDURE" : "FUNCTION";
}

/** The numbers of rows that may have been given so far; 2 stands for any more. */
type Counts = ReadonlySet<number>;

function union(...all: Counts[]): Counts {
  return new Set(all.flatMap((counts) => [...counts]));
}

/** How many rows a procedure may give by SUSPEND, when it does not fail. */
export function rowCounts(routine: Routine | ExecuteBlock): Counts {
  const body = bodyOf(routine);
  if (!body || !has(body, "suspend")) return new Set([0, 1, 2]);
  let atExit: Counts = new Set();
  const after = (lines: Lines, before: Counts): Counts =>
    lines.reduce((counts: Counts, line): Counts => {
      if (line.kind === "suspend") return new Set([...counts].map((count) => Math.min(count + 1, 2)));
      if (line.kind === "exit") atExit = union(atExit, counts);
      if (isOf(line, ["exit", "raise"])) return new Set();
      const ends = union(...bodiesOf(line).map((inner) => after(inner, counts)));
      if (isOf(line, LOOPS)) return union(counts, ends, after(line.body, ends));
      if (
        line.kind === "block" &&
        line.handlers &&
        allLines(line.body).some(({ kind }) => kind === "suspend")
      )
        return union(ends, ...line.handlers.map((handler) => after(handler.body, ends)));
      const isPassed = bodiesOf(line).length === 0 || (line.kind === "if" && !line.otherwise);
      return isPassed ? union(counts, ends) : ends;
    }, before);
  const atEnd = after([body], new Set([0]));
  return union(atEnd, atExit);
}

/** Whether a change or an exception can come after a SUSPEND. */
export function worksAfterRow(body: Block, context: Context): boolean {
  let works = false;
  const mayHaveGiven = (lines: Lines, before: boolean): boolean => {
    let given = before;
    for (const line of lines) {
      works ||= given && (line.kind === "raise" || effectsOf(ownPart(line), context).changes);
      if (isOf(line, ["exit", "raise"])) return false;
      const atStart = given;
      const ends = bodiesOf(line).map((inner) => mayHaveGiven(inner, atStart));
      given ||= line.kind === "suspend" || ends.includes(true);
    }
    return given;
  };
  mayHaveGiven([body], false);
  return works;
}
