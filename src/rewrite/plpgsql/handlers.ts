// EXCEPTION WHEN: the states that it names, and what it undoes.
import {
  type Block,
  build,
  type Condition,
  type Expression,
  type Statement,
  typeOf,
  type WhenHandler,
} from "../../ast/index.js";
import { isNeverNull } from "../../analyze/queries/columns.js";
import { type Context, earlyRule, rule } from "../engine/index.js";
import { freshName } from "../routines/definition.js";
import { effectsOf, mayFail } from "../routines/effects.js";
import { stateOf } from "../routines/lines/exceptions.js";
import { actionsOf } from "../routines/lines/when-handlers.js";
import { leave, store } from "../routines/statements.js";
import { allLines, has, isOf, type Lines, neverEnds } from "../routines/structure.js";
import { isHelper } from "./language.js";

/** A state that ends in 000 would catch its whole class. */
function finer(states: readonly string[]): string[] {
  return states.filter((code) => states.length === 1 || !code.endsWith("000"));
}

function statesOfCode(condition: Condition, { source, target, report }: Context): readonly string[] {
  const { is, code } = condition;
  const { errorStates } = source.routines;
  const written = `${is} ${code}`;
  const states = finer(errorStates[written] ?? []);
  const isShared = Object.entries(errorStates).some(
    ([other, its]) => other !== written && other.startsWith(is) && its.some((each) => states.includes(each)),
  );
  if (states.length === 0)
    report(
      "condition-differs",
      `${target.title} has no equal of ${written}, so this handler does not catch it`,
      condition,
    );
  else if (isShared)
    report(
      "condition-differs",
      `${written} becomes SQLSTATE ${states.join(", ")}, which covers other failures too`,
      condition,
    );
  return states;
}

function statesFor(condition: Condition, context: Context): readonly string[] {
  const { is, code = "", name } = condition;
  const { source, target } = context;
  if (name) return [stateOf(name, context)];
  if (
    is === "SQLSTATE" &&
    !code.startsWith("2") &&
    condition.at !== undefined &&
    !source.features.has("signal")
  )
    context.report(
      "condition-differs",
      `${target.title} may not raise SQLSTATE ${code} for the same failures`,
      condition,
    );
  const states = is === "SQLSTATE" ? [code] : statesOfCode(condition, context);
  return states.flatMap((each) => target.routines.errorStates[`SQLSTATE ${each}`] ?? each);
}

/** Conditions that are the target's already. A block meets the rules again when a pass has changed its lines. */
const translated = new WeakSet<Condition>();

export const handlerStates = earlyRule("block", (block, context) => {
  if (!block.handlers?.some(({ conditions }) => conditions.some((each) => !translated.has(each)))) return;
  const handlers = actionsOf(block.handlers, context, statesFor).map((handler): WhenHandler => {
    const conditions = handler.conditions.map((each): Condition =>
      each.code ? each : { kind: "condition", is: "ANY" },
    );
    for (const condition of conditions) translated.add(condition);
    return { ...handler, conditions };
  });
  return { ...block, handlers: handlers.length > 0 ? handlers : undefined };
});

function changesData(line: Statement, context: Context): boolean {
  return (
    has(line, "executeStatement") ||
    [line, context.original(line)].some((each) => effectsOf(each, context).changes)
  );
}

/** Whether one part of a loop or an IF can fail after another has changed data. */
function failsHalfDone(line: Statement, context: Context): boolean {
  if (isOf(line, ["while", "repeat", "loop", "for"])) return changesData(line, context);
  if (line.kind !== "if") return false;
  return [...line.branches.map(({ body }) => body), line.otherwise ?? []].some(
    (body) => undoneTogether(body, context).length > 1 || body.some((each) => failsHalfDone(each, context)),
  );
}

/** The lines in runs, in none of which anything can fail after a change. */
function undoneTogether(lines: Lines, context: Context): Lines[] {
  const runs: Statement[][] = [];
  let hasChanged = true;
  for (const line of lines) {
    if (runs.length === 0 || (hasChanged && allLines([line]).some(mayFail))) {
      runs.push([]);
      hasChanged = false;
    }
    runs.at(-1)?.push(line);
    hasChanged ||= changesData(line, context);
  }
  return runs;
}

function failsAgain({ body }: WhenHandler): boolean {
  return (
    body.at(-1)?.kind === "signal" &&
    !allLines(body).some((line) => isOf(line, ["jump", "exit", "return", "suspend"]))
  );
}

/** A handler undoes its whole block, where the source's undoes only the line that failed. So each run gets a block. */
export const handlersForEachChange = rule("block", (block, context): Block | undefined => {
  const { handlers } = block;
  if (!handlers || handlers.every(failsAgain)) return;
  const partial = block.atomic ? undefined : block.body.find((line) => failsHalfDone(line, context));
  if (partial?.at !== undefined) {
    const message = `if this fails part of the way, ${context.target.title} undoes its earlier changes before the handler runs, which ${context.source.title} keeps`;
    context.report("undo-differs", message, partial, "Put the handler around the line that can fail.");
  }
  const runs = undoneTogether(block.body, context);
  if (runs.length < 2) return;
  const goesOn = handlers.some((handler) => !neverEnds(handler.body));
  const label = block.label ?? (goesOn ? freshName("handled", context) : undefined);
  const leaving = handlers.map((handler) =>
    neverEnds(handler.body) ? handler : { ...handler, body: [...handler.body, leave(label)] },
  );
  const body = runs.map((lines, index) =>
    context.finish({ ...build.block(lines), handlers: index < runs.length - 1 ? leaving : handlers }),
  );
  return { ...block, label, body, handlers: undefined };
});

export const stackedDiagnostics = earlyRule("getDiagnostics", (line, context) => {
  if (line.area === "STACKED" && !line.condition) return;
  return line.items.map((each): Statement => {
    if (each.item === "ROW_COUNT") return { kind: "getDiagnostics", items: [each] };
    if (each.item === "NUMBER") return store(each.value, build.integer(1), context);
    if (
      !context.enclosing("whenHandler") ||
      (each.item !== "RETURNED_SQLSTATE" && each.item !== "MESSAGE_TEXT")
    )
      context.report(
        "no-equivalent",
        `${context.target.title} has no equal of the diagnostic ${each.item} here`,
      );
    else
      context.report(
        "condition-differs",
        `${context.target.title} has other states and texts for the failures that it raises itself`,
      );
    return { kind: "getDiagnostics", area: "STACKED", items: [each] };
  });
});

function isThere(text: Expression): boolean {
  return text.kind === "concat" ? text.operands.every(isThere) : isNeverNull(text);
}

/** RAISE with a NULL for its text would fail with another state. */
export const messageNeverNull = rule("diagnosticItem", (each, context) => {
  if (context.ancestors.at(-1)?.kind !== "signal" || isThere(each.value) || isHelper(context)) return;
  const value: Expression = {
    kind: "coalesce",
    operands: [each.value, build.string("")],
    type: typeOf(each.value),
  };
  return typeOf(each.value).family === "text" ? { ...each, value: context.finish(value) } : undefined;
});
