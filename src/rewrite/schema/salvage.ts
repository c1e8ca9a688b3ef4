// Losing a table or a domain would lose every later statement on it, so a part that cannot be translated is left out.
import type { Expression } from "../../ast/index.js";
import { findMissingFeatures } from "../../dialects/missing-features.js";
import { type Context, earlyRule } from "../engine/index.js";
import { noteStandIn, ownerOf } from "./stand-ins.js";

/** The expression for the target; or nothing, with a warning that says what becomes of the part. */
export function salvaged(expression: Expression, loss: string, context: Context): Expression | undefined {
  const { source, target, attempt, rewrite, report } = context;
  if (source.name === target.name) return expression;
  const { result, errors } = attempt(() => rewrite(expression));
  const missing = findMissingFeatures(result, target).find(({ feature }) => !target.features.has(feature));
  const reason = errors[0]?.message ?? (missing && `${target.title} has no equal of ${missing.description}`);
  if (!reason) return result;
  report("part-omitted", `${loss}: ${reason}`, expression);
}

export const salvagedCheck = earlyRule("check", (check, context) => {
  if (!context.enclosing("createTable", "createDomain")) return;
  const condition = salvaged(check.condition, "this CHECK is left out", context);
  if (condition) return { ...check, condition };
  noteStandIn(check.name && ownerOf(check.name), {}, context);
  return [];
});

export const salvagedDefault = earlyRule(
  ["columnDefinition", "createDomain"],
  (node, context) =>
    node.default && { ...node, default: salvaged(node.default, "this default is left out", context) },
);
