// Losing a table or a domain would lose every later statement on it, so a part that cannot be translated is left out.
import type { Check, Expression } from "../../ast/index.js";
import { findMissingFeatures } from "../../dialects/missing-features.js";
import { type Context, earlyRule } from "../engine/index.js";
import { noteStandIn, ownerOf } from "./stand-ins.js";

/** The part for the target; or nothing, with a warning that says what becomes of it. */
export function salvaged<T extends Expression | Check>(
  part: T,
  loss: string,
  context: Context,
): T | undefined {
  const { source, target, attempt, rewrite, report } = context;
  if (source.name === target.name) return part;
  const { result, errors } = attempt(() => rewrite<T>(part));
  const missing = findMissingFeatures(valueOf(result), target).find(
    ({ feature }) => !target.features.has(feature),
  );
  const reason = errors[0]?.message ?? (missing && `${target.title} has no equal of ${missing.description}`);
  if (!reason) return result;
  report("part-omitted", `${loss}: ${reason}`, valueOf(part));
}

function valueOf(part: Expression | Check): Expression {
  return part.kind === "check" ? part.condition : part;
}

/** The whole check is rewritten here, so that the rules for its condition see what it is part of. */
export const salvagedCheck = earlyRule("check", (check, context) => {
  if (!context.enclosing("createTable", "createDomain")) return;
  const kept = salvaged(check, "this CHECK is left out", context);
  if (kept) return kept;
  noteStandIn(check.name && ownerOf(check.name), {}, context);
  return [];
});

export const salvagedDefault = earlyRule(
  ["columnDefinition", "createDomain"],
  (node, context) =>
    node.default && { ...node, default: salvaged(node.default, "this default is left out", context) },
);
