// What the planner may assume of a function. Only an IMMUTABLE one can stand in an index or a computed column.
import {
  contains,
  keyOf,
  type Node,
  type Routine,
  type Statement,
  typeOf,
  visit,
  withoutImplicitCasts,
} from "../../ast/index.js";
import { type Context, rule } from "../engine/index.js";
import { bodyOf } from "../routines/definition.js";
import { CHANGES, has, isOf } from "../routines/structure.js";

const [IMMUTABLE, STABLE, VOLATILE] = [0, 1, 2];

const STABLE_FUNCTIONS =
  /^(now|(statement|transaction)_timestamp|current_\w+|inet_\w+|pg_backend_pid|version)$/i;
const VOLATILE_FUNCTIONS =
  /^(random|gen_random_uuid|clock_timestamp|(next|curr|set)val|set_config|pg_(?!backend)\w+)$/i;
const EFFECTS = [
  ...CHANGES,
  "nextValue",
  "currentValue",
  "call",
  "routineTable",
  "executeStatement",
  "postEvent",
] as const;

/** Of the functions written so far, by their names on the target. */
const written = (): Map<string, number> => new Map();

function ownVolatility(node: Node, routine: Routine, context: Context): number {
  // A STABLE function would not see what the statement that calls it has changed so far.
  if (isOf(node, EFFECTS) || (node.kind === "table" && node.is !== "commonTable")) return VOLATILE;
  if (node.kind === "context" && node.word !== "SQLSTATE") return STABLE;
  if (node.kind === "builtin") {
    if (VOLATILE_FUNCTIONS.test(node.name)) return VOLATILE;
    return STABLE_FUNCTIONS.test(node.name) ? STABLE : IMMUTABLE;
  }
  if (node.kind !== "functionCall" || keyOf(node.name) === keyOf(routine.name)) return IMMUTABLE;
  const isHelper = node.name.name.key.startsWith("EQUISQL_");
  return context.memory(written).get(keyOf(node.name)) ?? (isHelper ? IMMUTABLE : VOLATILE);
}

function volatilityOf(routine: Routine, body: Statement, context: Context): number {
  // The planner would run one that only fails, even in a branch that is never taken.
  let most = has(body, "return") ? IMMUTABLE : VOLATILE;
  visit(body, (node) => (most = Math.max(most, ownVolatility(node, routine, context))) < VOLATILE);
  return most;
}

/** Plain SQL is checked when it is created and pins what it names, so it must name nothing of the user's. */
function asPlainSql(routine: Routine): Statement | undefined {
  const block = bodyOf(routine);
  const [only, second] = block?.body ?? [];
  if (!block || only?.kind !== "return" || second || block.declarations.length > 0 || block.handlers) return;
  const isBound = (node: Node): boolean =>
    isOf(node, ["query", "nextValue", "currentValue", "reference"]) ||
    (node.kind === "functionCall" &&
      (!node.name.name.key.startsWith("EQUISQL_") || keyOf(node.name) === keyOf(routine.name)));
  // Plain SQL takes a bare NULL or string for text.
  const isTyped =
    only.value.kind !== "query" &&
    typeOf(withoutImplicitCasts(only.value)).family === typeOf(routine.returns?.declared ?? {}).family;
  return !isTyped || block.comments || only.comments || contains(only, isBound) ? undefined : only;
}

export const volatility = rule("routine", (routine, context) => {
  const body = bodyOf(routine);
  if (!body) return;
  const level = routine.returns ? volatilityOf(routine, body, context) : VOLATILE;
  if (routine.returns) context.memory(written).set(keyOf(routine.name), level);
  return {
    ...routine,
    deterministic: level === IMMUTABLE,
    access: level === STABLE ? "CONTAINS SQL" : undefined,
    body: asPlainSql(routine) ?? context.finish(body),
  };
});
