// The ways out of a body: EXIT, LEAVE of a block, and a function's end.
import { isNeverNull } from "../../../analyze/queries/columns.js";
import {
  type Block,
  BOOLEAN,
  build,
  contains,
  type Expression,
  type Name,
  type Statement,
  type Variable,
} from "../../../ast/index.js";
import { writes } from "../../../dialects/facts/features.js";
import { earlyPass, freshName, freshVariable, isFunction } from "../definition.js";
import { declaration, ifThen, leave, set, signal } from "../statements.js";
import {
  allLines,
  around,
  has,
  hasHandlers,
  isJumpTo,
  isOf,
  type Lines,
  mapBodies,
  mapLines,
  neverEnds,
} from "../structure.js";

/** The condition of a bare `IF … THEN EXIT`, where an ELSE would leave the THEN empty. */
function guardOf(line: Statement): Expression | undefined {
  if (line.kind !== "if" || line.otherwise || line.branches.length > 1) return;
  const [branch] = line.branches;
  return branch?.body[0]?.kind === "exit" ? branch.test : undefined;
}

/** Lines after which the routine ends, without the EXITs that an ELSE or nothing at all can replace. */
function withoutLastExits(lines: Lines): Lines {
  const index = lines.findIndex((line) => has(line, "exit"));
  const line = lines[index];
  if (!line) return lines;
  const [before, rest] = [lines.slice(0, index), lines.slice(index + 1)];
  if (line.kind === "exit")
    return line.comments ? [...before, { ...build.block([]), comments: line.comments }] : before;
  const test = guardOf(line);
  if (test && isNeverNull(test) && rest.length > 0) {
    const opposite =
      test.kind === "is"
        ? { ...test, negated: !test.negated }
        : test.kind === "not"
          ? test.operand
          : build.not(test);
    return [...before, { ...ifThen(opposite, withoutLastExits(rest)), comments: line.comments }];
  }
  if (line.kind === "if" && rest.length > 0 && !test) {
    const open = [...line.branches.map(({ body }) => body), line.otherwise ?? []].filter(
      (body) => !neverEnds(body),
    );
    const goOn = (body: Lines): Lines => (neverEnds(body) ? body : [...body, ...rest]);
    if (open.length <= 1)
      return withoutLastExits([...before, mapBodies({ ...line, otherwise: line.otherwise ?? [] }, goOn)]);
  }
  if (rest.length > 0) return [...before, line, ...withoutLastExits(rest)];
  if (line.kind !== "if" && line.kind !== "block") return lines;
  const last = mapBodies(line, withoutLastExits);
  return [
    ...before,
    last.kind === "if" && last.otherwise?.length === 0 ? { ...last, otherwise: undefined } : last,
  ];
}

function withoutDeadExits(lines: Lines): Lines {
  return lines
    .filter((line, index) => line.kind !== "exit" || line.comments || !neverEnds(lines.slice(0, index)))
    .map((line) => mapBodies(line, withoutDeadExits));
}

/** The block with no EXIT in it. If one has to become a LEAVE, the block gets a label. */
export function leavable(block: Block, label: () => Name): Block {
  const plainer = mapBodies(mapBodies(block, withoutDeadExits), withoutLastExits);
  if (!has(plainer, "exit")) return plainer;
  const name = plainer.label ?? label();
  const asLeave = (line: Statement): Statement =>
    line.kind === "exit" ? { ...leave(name), comments: line.comments } : line;
  return { ...mapLines(plainer, asLeave), label: name };
}

/** A trigger's own block has no label. If it is left only from IFs, a flag skips the rest instead. */
function skippingRest(block: Block, isDone: Variable): Block | undefined {
  const leaves = (line: Statement): boolean => contains(line, (node) => isJumpTo(node, block.label));
  const isPlain = (line: Statement): boolean =>
    isOf(line, ["if", "jump"]) || (line.kind === "block" && !hasHandlers(line));
  if (hasHandlers(block) || !allLines(block.body).filter(leaves).every(isPlain)) return;
  const skipping = (lines: Lines): Lines => {
    const index = lines.findIndex(leaves);
    const [line, rest] = [lines[index], lines.slice(index + 1)];
    if (!line) return lines;
    const marking =
      line.kind === "jump"
        ? { ...set(isDone, build.boolean(true)), comments: line.comments }
        : mapBodies(line, skipping);
    return [
      ...lines.slice(0, index),
      marking,
      ...(rest.length > 0 ? [ifThen(build.not(isDone), skipping(rest))] : []),
    ];
  };
  const declarations = [declaration(isDone, build.boolean(false)), ...block.declarations];
  return { ...block, label: undefined, declarations, body: skipping(block.body) };
}

export const exitToLeave = earlyPass((body, definition, context) => {
  if (writes(context.target.features, "exit") || !has(body, "exit")) return;
  if (isFunction(definition))
    return mapLines(body, (line) =>
      line.kind === "exit" ? { ...line, kind: "return", value: build.NULL } : line,
    );
  const block = leavable(body, () => freshName("main", context, definition));
  if (definition.kind !== "trigger" || !block.label) return block;
  return skippingRest(block, freshVariable("is_done", BOOLEAN, context, definition)) ?? build.block([block]);
});

export const leaveToExit = earlyPass((body, definition, { target }) => {
  const { label } = body;
  if (!label || writes(target.features, "blockLabel")) return;
  if (isFunction(definition) && contains(body, (node) => isJumpTo(node, label))) return build.block([body]);
  const exits = mapLines(body, (line) =>
    isJumpTo(line, label) ? { kind: "exit", comments: line.comments } : line,
  );
  return { ...exits, label: undefined };
});

export const functionEnd = earlyPass((body, definition, { source, target }) => {
  if (
    !isFunction(definition) ||
    source.routines.functionEnd === target.routines.functionEnd ||
    neverEnds([body])
  )
    return;
  const end: Statement =
    source.routines.functionEnd === "null"
      ? { kind: "return", value: build.NULL }
      : signal("2F005", "the function ended without RETURN");
  return around(body, [], [end]);
});
