// Divides a BEFORE trigger that changes data into the half that sets the new row and the half that can wait.
import { type Block, contains, findAll, type Node, type Statement } from "../../../ast/index.js";
import type { Context } from "../../engine/index.js";
import { assignedBy, effectsOf } from "../effects.js";
import {
  allLines,
  bodiesOf,
  has,
  isOf,
  type Lines,
  LOOPS,
  mapBodies,
  mapLines,
  ownPart,
} from "../structure.js";

function keysOf(nodes: readonly Node[], kind: "variable" | "transition"): string[] {
  return nodes
    .flatMap((node) => findAll(node, kind))
    .flatMap((each) => (each.kind === "transition" && each.row === "old" ? [] : each.name.key));
}

/** The lines, at any depth, that the wanted ones need: those around them, those that fill their variables, and ways out. */
function neededFor(wanted: Lines, all: Lines, context: Context): Set<Statement> {
  const last = wanted.at(-1);
  const earlier = last ? all.slice(0, all.indexOf(last)) : [];
  const needed = new Set([
    ...wanted,
    ...all.filter((line) => line.kind === "jump" || (line.kind === "exit" && earlier.includes(line))),
  ]);
  for (let size = 0; size < needed.size;) {
    size = needed.size;
    const read = new Set(keysOf([...needed].map(ownPart), "variable"));
    for (const line of all) {
      const fills = keysOf(assignedBy(line, context), "variable").some((key) => read.has(key));
      if (fills || bodiesOf(line).some((body) => body.some((inner) => needed.has(inner)))) needed.add(line);
    }
  }
  return needed;
}

/** The line, and those that can run after it. */
function linesFrom(line: Statement, lines: Lines): Lines {
  const index = lines.findIndex((each) => allLines([each]).includes(line));
  const holder = lines[index];
  if (!holder) return [];
  if (holder === line || isOf(holder, LOOPS)) return lines.slice(index);
  return [...bodiesOf(holder).flatMap((inner) => linesFrom(line, inner)), ...lines.slice(index + 1)];
}

function only(needed: ReadonlySet<Statement>, body: Block): Block {
  const keep = (lines: Lines): Lines =>
    lines.filter((line) => needed.has(line)).map((line) => mapBodies(line, keep));
  const kept = mapLines(mapBodies(body, keep), (line) =>
    line.kind === "if" && line.otherwise?.length === 0 ? { ...line, otherwise: undefined } : line,
  );
  const used = new Set(keysOf(kept.body, "variable"));
  return {
    ...kept,
    declarations: kept.declarations.filter(
      (each) => each.kind !== "declareVariable" || used.has(each.name.key),
    ),
  };
}

/** Undefined if the second half would not do the same when it runs by itself, on the finished row. */
export function halves(body: Block, context: Context): { before?: Block; after: Block } | undefined {
  const all = allLines(body.body);
  const columnsSetBy = (line: Statement): string[] => keysOf(assignedBy(line, context), "transition");
  const changes = (line: Statement): boolean => effectsOf(ownPart(line), context).changes;
  if (all.every((line) => columnsSetBy(line).length === 0)) return { after: body };
  const isTangled = (node: Node): boolean =>
    isOf(node, ["whenHandler", "declareCursor"]) || (node.kind === "context" && node.word === "ROW_COUNT");
  if (contains(body, isTangled)) return;

  const before = neededFor(
    all.filter((line) => columnsSetBy(line).length > 0 || isOf(line, ["raise", "signal"])),
    all,
    context,
  );
  const after = neededFor(
    all.filter((line) => changes(line) || line.kind === "postEvent"),
    all,
    context,
  );
  const differsLater = (line: Statement): boolean => {
    const setFromHere = allLines(linesFrom(line, body.body)).flatMap(columnsSetBy);
    const isTakenTwice = before.has(line) && has(ownPart(line), "nextValue");
    return isTakenTwice || keysOf([ownPart(line)], "transition").some((key) => setFromHere.includes(key));
  };
  if ([...before].some(changes) || [...after].some(differsLater)) return;
  return { before: only(before, body), after: only(after, body) };
}
