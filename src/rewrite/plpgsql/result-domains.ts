// A result column starts from its domain's default, and one that is NOT NULL must be filled when the caller gets it.
import { build, type Statement } from "../../ast/index.js";
import { lostDomain } from "../routines/body/constraints.js";
import { earlyPass } from "../routines/definition.js";
import { ifThen, set, signal, variableOf } from "../routines/statements.js";
import { beforeHandOver } from "./limits.js";

export const resultDomains = earlyPass((body, routine, context) => {
  if (routine.kind !== "routine" || !routine.results) return;
  const [starts, guards]: [Statement[], Statement[]] = [[], []];
  for (const result of routine.results) {
    const [domain, variable] = [lostDomain(result, context), variableOf(result)];
    if (domain?.default) starts.push(set(variable, domain.default));
    else if (result.notNull || domain?.notNull)
      guards.push(ifThen(build.isNull(variable), [signal("23000", `${variable.name.text} is not valid`)]));
  }
  if (starts.length + guards.length === 0) return;
  const guarded = beforeHandOver(body, guards);
  return { ...guarded, body: [...starts, ...guarded.body] };
});
