import { build, type Expression, type ObjectName } from "../ast/index.js";
import type { Evaluation } from "../eval/evaluation.js";
import { createEvaluation, type Outcome, outcomeOf } from "../eval/index.js";
import type { Scope } from "./scope.js";

/** An evaluation that knows the catalog's functions and domains, and no column or clock. */
export function evaluationIn({
  dialect,
  now,
  catalog,
}: Pick<Scope, "dialect" | "now" | "catalog">): Evaluation {
  const domainChecks = (name: ObjectName): readonly Expression[] | undefined => {
    const domain = catalog.domains.get(name);
    if (!domain?.notNull) return domain?.checks;
    return [build.isNotNull({ kind: "domainValue", type: domain.type }), ...domain.checks];
  };
  return createEvaluation({
    dialect,
    now,
    domainChecks,
    routine: (name) => catalog.functions.get(name)?.definition,
  });
}

/** What an analysed expression gives, as far as that is known before it runs. */
export function constantOutcome(expression: Expression, scope: Scope): Outcome {
  return outcomeOf(expression, evaluationIn(scope));
}
