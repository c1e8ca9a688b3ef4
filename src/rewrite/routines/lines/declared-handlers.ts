// SQL/PSM's handlers become PSQL's WHEN … DO, and tests of ROW_COUNT.
import {
  type Block,
  build,
  type Condition,
  type DeclareHandler,
  type Expression,
  INTEGER,
  type Statement,
  type WhenHandler,
} from "../../../ast/index.js";
import { writes } from "../../../dialects/facts/features.js";
import { type Context, earlyRule } from "../../engine/index.js";
import { DEFINITIONS, freshName, freshVariable, isFunction } from "../definition.js";
import { mayFail } from "../effects.js";
import { ifThen, leave, ROW_COUNT, set, using } from "../statements.js";
import { allLines, bodiesOf, CHANGES, isOf, jumps, type Lines, mapBodies, neverEnds } from "../structure.js";
import { exceptionFor, isCompletion } from "./exceptions.js";

function isNotFound({ is, code }: Condition): boolean {
  return is === "NOT FOUND" || code === "02000";
}

function isFailure({ is, code }: Condition): boolean {
  return is === "SQLEXCEPTION" || (is === "SQLSTATE" && !isCompletion(code));
}

function handlersOf(block: Block): DeclareHandler[] {
  return block.declarations.filter((each) => each.kind === "declareHandler");
}

function linesOf({ body }: DeclareHandler): Lines {
  return [body];
}

/** The standard's own classes, which an engine raises too. */
const STANDARD_STATE = /^[0-4A-H]/;

function whenConditions({ code = "", at }: Condition, context: Context): Condition[] {
  if (writes(context.target.features, "signal")) return [{ kind: "condition", is: "SQLSTATE", code, at }];
  const signalled: Condition = { kind: "condition", is: "EXCEPTION", name: exceptionFor(code, context) };
  if (!STANDARD_STATE.test(code) || code.startsWith("45")) return [signalled];
  const known = Object.entries(context.target.routines.errorStates).filter(([, states]) =>
    states.includes(code),
  );
  const isFiner =
    /^...[^0]|^..[5-9]/.test(code) &&
    known.some(([written]) => written === `SQLSTATE ${code.slice(0, 2)}000`);
  if (!isFiner) return [{ kind: "condition", is: "SQLSTATE", code, at }, signalled];
  const codes = known.flatMap(([written]) => /^SQLCODE (.*)/.exec(written)?.[1] ?? []);
  return [...codes.map((each): Condition => ({ kind: "condition", is: "SQLCODE", code: each })), signalled];
}

function onlyRaises(lines: Lines): boolean {
  return neverEnds(lines) && !jumps(lines);
}

/**
 * WHEN ANY runs after the other handlers too, so each leaves its number. A jump out of such a pair is lost,
 * or stops the engine, so a handler that jumps runs after the block.
 */
function numbered(block: Block, specific: readonly WhenHandler[], any: WhenHandler, context: Context): Block {
  const taken = freshVariable("handler_number", INTEGER, context);
  const isTaken = (number: number): Expression => build.compare(taken, "=", build.integer(number));
  const all = [...specific, any];
  const handlers = all.map((handler, index) => {
    const body = [set(taken, build.integer(index + 1)), ...(jumps(handler.body) ? [] : handler.body)];
    return { ...handler, body: handler === any ? [ifThen(isTaken(0), body)] : body };
  });
  const afterwards = all.flatMap(({ body }, index) => (jumps(body) ? ifThen(isTaken(index + 1), body) : []));
  const again = allLines(afterwards).find(
    (line) => line.kind === "signal" && line.resignal && !line.condition,
  );
  if (again)
    context.report(
      "condition-differs",
      "the handler has to run after its block, where RESIGNAL does nothing",
      again,
    );
  return using([taken], [set(taken, build.integer(0)), { ...block, handlers }, ...afterwards]);
}

/** The lines in a block that the handlers end. Only the most specific of them runs. */
function caught(lines: Lines, handlers: readonly DeclareHandler[], context: Context): Block {
  const general = handlers.find(({ conditions }) => conditions.some(({ is }) => is === "SQLEXCEPTION"));
  const specific = handlers
    .filter((each) => each !== general)
    .map((handler): WhenHandler => ({
      kind: "whenHandler",
      conditions: handler.conditions.filter(isFailure).flatMap((each) => whenConditions(each, context)),
      body: linesOf(handler),
      comments: handler.comments,
    }));
  const any = (body: Lines): WhenHandler => ({
    kind: "whenHandler",
    conditions: [{ kind: "condition", is: "ANY" }],
    body,
    comments: general?.comments,
  });
  const block = build.block(lines);
  if (!general) return { ...block, handlers: specific };
  if (!context.target.routines.anyHandlerAlwaysRuns || specific.every(({ body }) => onlyRaises(body)))
    return { ...block, handlers: [...specific, any(linesOf(general))] };
  return numbered(block, specific, any(linesOf(general)), context);
}

/** After a CONTINUE handler the next line runs, so every line that can fail gets the handlers for itself. */
function continuing(lines: Lines, handlers: readonly DeclareHandler[], context: Context): Lines {
  return lines.map((line) => {
    const inner = mapBodies(line, (body) => continuing(body, handlers, context));
    if (line.kind === "block" && handlersOf(line).length > 0) return caught([line], handlers, context);
    return mayFail(line) ? caught([inner], handlers, context) : inner;
  });
}

function mayFindNothing(line: Statement): boolean {
  if (line.kind === "insert") return !!line.source && line.source.body.kind !== "values";
  if (line.kind === "cursorStatement") return line.action === "FETCH";
  return line.kind === "selectStatement" || isOf(line, CHANGES);
}

function testingRowCount(lines: Lines, action: Lines): Lines {
  return lines.flatMap((line) => {
    if (line.kind === "block" && handlersOf(line).some(({ conditions }) => conditions.some(isNotFound)))
      return line;
    if (bodiesOf(line).length > 0) return mapBodies(line, (body) => testingRowCount(body, action));
    return mayFindNothing(line)
      ? [line, ifThen(build.compare(ROW_COUNT, "=", build.integer(0)), action)]
      : line;
  });
}

function onlyFailsAgain({ action, body }: DeclareHandler): boolean {
  return action !== "CONTINUE" && body.kind === "signal" && !!body.resignal && !body.condition;
}

export const handlersToWhen = earlyRule("block", (block, context): Block | undefined => {
  const all = handlersOf(block);
  if (all.length === 0 || writes(context.target.features, "declareHandler")) return;
  for (const condition of all.flatMap(({ conditions }) => conditions))
    if (!isFailure(condition) && !isNotFound(condition))
      context.report(
        "condition-differs",
        `${context.target.title} raises no warnings, so this handler never runs for one`,
        condition,
      );

  let { body, label } = block;
  const notFound = all.find(({ conditions }) => conditions.some(isNotFound));
  if (notFound) {
    const owner = context.ancestors.at(-1);
    const endsRoutine = isOf(owner, DEFINITIONS) && !isFunction(owner);
    const goesOn = notFound.action === "CONTINUE" || neverEnds(linesOf(notFound));
    const end: Lines = goesOn
      ? []
      : endsRoutine
        ? [{ kind: "exit" }]
        : [leave((label ??= freshName("handled", context)))];
    body = testingRowCount(body, [...linesOf(notFound), ...end]);
  }

  const failures = all.filter(({ conditions }) => conditions.some(isFailure));
  const goingOn = failures.filter(({ action }) => action === "CONTINUE");
  const ending = failures.filter(
    (each) => each.action !== "CONTINUE" && !(onlyFailsAgain(each) && failures.length === 1),
  );
  if (goingOn.length > 0) body = continuing(body, [...goingOn, ...passedOn(ending, goingOn)], context);
  // A failure undoes the blocks that it leaves, and not the one whose handler takes it.
  if (ending.some(({ action }) => action === "UNDO")) body = [{ ...build.block(body), atomic: true }];
  const declarations = block.declarations.filter((each) => each.kind !== "declareHandler");
  if (ending.length === 0) return { ...block, label, declarations, body };
  const guarded = caught(body, ending, context);
  return {
    ...block,
    label,
    declarations: [...declarations, ...guarded.declarations],
    body: guarded.body,
    handlers: guarded.handlers,
  };
});

/** Handlers that send on what a more specific handler of the block is to take, past a CONTINUE handler for everything. */
function passedOn(ending: readonly DeclareHandler[], goingOn: readonly DeclareHandler[]): DeclareHandler[] {
  if (!goingOn.some(({ conditions }) => conditions.some(({ is }) => is === "SQLEXCEPTION"))) return [];
  return ending.map((handler) => ({ ...handler, body: { kind: "raise" }, comments: undefined }));
}
