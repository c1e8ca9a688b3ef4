// What only some dialects allow of a cursor: a FETCH after one that found no row, and an OPEN while it is open.
import {
  type Block,
  BOOLEAN,
  build,
  contains,
  type CursorStatement,
  type DeclareHandler,
  findAll,
  type Name,
  type Node,
  type Statement,
  type Variable,
} from "../../../ast/index.js";
import type { Context } from "../../engine/index.js";
import { type Definition, earlyPass, freshVariable } from "../definition.js";
import { declaration, ifThen, ROW_COUNT, set, signal } from "../statements.js";
import { allLines, isOf, type Lines, LOOPS, mapLines, neverEnds, ownPart, targetsOf } from "../structure.js";
import { fieldName } from "./records.js";

function isOn(cursor: Name, action: CursorStatement["action"], line: Node): line is CursorStatement {
  return line.kind === "cursorStatement" && line.cursor.key === cursor.key && line.action === action;
}

function isRowCount(node: Node): boolean {
  return node.kind === "context" && node.word === "ROW_COUNT";
}

function notFoundHandlers(body: Block): DeclareHandler[] {
  return findAll(body, "declareHandler").filter(({ conditions }) =>
    conditions.some(({ is, code }) => is === "NOT FOUND" || code === "02000"),
  );
}

/** Whether the line decides by something that tells of a cursor's end. */
function testsForEnd(line: Statement, body: Block): boolean {
  if (!isOf(line, ["if", "caseStatement", "while", "repeat"])) return false;
  const marking = [
    ...allLines(notFoundHandlers(body).map((handler) => handler.body)),
    ...allLines([body])
      .filter((each) => contains(each, isRowCount))
      .flatMap((each) => allLines([each]).slice(0, 2)),
  ];
  const flags = marking.flatMap(targetsOf).flatMap((each) => (each.kind === "variable" ? each.name.key : []));
  return contains(
    ownPart(line),
    (node) => isRowCount(node) || (node.kind === "variable" && flags.includes(node.name.key)),
  );
}

/** The lines in the order in which they can run after this one: round its loop, or on to the end. */
function linesAfter(line: Statement, all: Lines): Lines {
  const loop = all.findLast((each) => isOf(each, LOOPS) && allLines([each]).includes(line));
  const lines = loop ? allLines([loop]) : all;
  const index = lines.indexOf(line);
  return [...lines.slice(index + 1), ...(loop ? lines.slice(0, index + 1) : [])];
}

/** Whether one FETCH can follow another with no test for the end between them. */
function fetchesBlindly(cursor: Name, body: Block): boolean {
  const all = allLines([body]);
  const stops = (line: Statement): boolean =>
    (line.kind === "cursorStatement" && line.cursor.key === cursor.key) || testsForEnd(line, body);
  const fetches = all.filter((line) => isOn(cursor, "FETCH", line));
  if (fetches.some(({ direction = "NEXT" }) => direction !== "NEXT")) return false;
  return fetches.some((line) => {
    const next = linesAfter(line, all).find(stops);
    return !!next && isOn(cursor, "FETCH", next);
  });
}

function failingPastEnd(body: Block, cursor: Name, definition: Definition, context: Context): Block {
  const hasEnded = freshVariable(fieldName(cursor, "has_ended"), BOOLEAN, context, definition);
  const guarded = mapLines(body, (line): Lines => {
    if (isOn(cursor, "OPEN", line)) return [line, set(hasEnded, build.boolean(false))];
    if (!isOn(cursor, "FETCH", line)) return [line];
    const failure = signal("24000", `${cursor.text} is past its last row`);
    return [
      ifThen(hasEnded, [failure]),
      line,
      set(hasEnded, build.compare(ROW_COUNT, "=", build.integer(0))),
    ];
  });
  return { ...guarded, declarations: [declaration(hasEnded, build.boolean(false)), ...guarded.declarations] };
}

function findingNothing(body: Block, cursor: Name, code: string): Block {
  const conditions = [{ kind: "condition", is: "SQLSTATE", code } as const];
  return mapLines(body, (line) =>
    isOn(cursor, "FETCH", line)
      ? { ...build.block([line]), handlers: [{ kind: "whenHandler", conditions, body: [] }] }
      : line,
  );
}

export const fetchPastEnd = earlyPass((body, definition, context) => {
  const [onSource, onTarget] = [context.source.routines.fetchPastEnd, context.target.routines.fetchPastEnd];
  if (onSource === onTarget) return;
  const handlers = notFoundHandlers(body);
  if (handlers.length > 0 && handlers.every((each) => each.action !== "CONTINUE" || neverEnds([each.body])))
    return;
  return findAll(body, "declareCursor")
    .filter(({ name }) => fetchesBlindly(name, body))
    .reduce(
      (block, { name }) =>
        onTarget ? findingNothing(block, name, onTarget) : failingPastEnd(block, name, definition, context),
      body,
    );
});

/** Whether one OPEN can follow another with no CLOSE between them. */
function isLeftOpen(cursor: Name, body: Block): boolean {
  const all = allLines([body]);
  const opens = (line: Statement | undefined): boolean => !!line && isOn(cursor, "OPEN", line);
  return all
    .filter(opens)
    .some((line) => opens(linesAfter(line, all).find((each) => opens(each) || isOn(cursor, "CLOSE", each))));
}

function closingFirst(body: Block, cursor: Name, isOpen: Variable): Block {
  const close = ifThen(isOpen, [{ kind: "cursorStatement", action: "CLOSE", cursor }]);
  const tracked = mapLines(body, (line): Lines => {
    if (isOn(cursor, "OPEN", line)) return [close, line, set(isOpen, build.boolean(true))];
    return isOn(cursor, "CLOSE", line) ? [line, set(isOpen, build.boolean(false))] : [line];
  });
  return { ...tracked, declarations: [declaration(isOpen, build.boolean(false)), ...tracked.declarations] };
}

export const openedAgain = earlyPass((body, definition, context) => {
  if (!context.source.routines.reopensCursors || context.target.routines.reopensCursors) return;
  return findAll(body, "declareCursor")
    .filter(({ name }) => isLeftOpen(name, body))
    .reduce(
      (block, { name }) =>
        closingFirst(block, name, freshVariable(fieldName(name, "is_open"), BOOLEAN, context, definition)),
      body,
    );
});
