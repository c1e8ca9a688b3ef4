// What a domain or NOT NULL asks of a variable, for a target whose variables have plain types.
import type { DomainEntry } from "../../../analyze/catalog/index.js";
import {
  build,
  type DeclareVariable,
  findAll,
  type Node,
  type RoutineParameter,
  type Statement,
  typeOf,
} from "../../../ast/index.js";
import { writes } from "../../../dialects/facts/features.js";
import { promised } from "../../../dialects/index.js";
import { type Context, earlyRule } from "../../engine/index.js";
import { earlyPass, freshVariable } from "../definition.js";
import { assignedBy } from "../effects.js";
import { ifThen, set, signal, substitute, using, variableOf } from "../statements.js";
import { around, has, hasHandlers, mapLines, targetsOf } from "../structure.js";
import { alwaysFill } from "./from-suspend.js";
import { parametersOf } from "./variables.js";

type Holder = DeclareVariable | RoutineParameter;

/** The domain whose default and checks the target will not apply by itself. */
export function lostDomain({ declared }: Holder, { catalog, target }: Context): DomainEntry | undefined {
  if (declared.kind !== "namedType" || declared.typeOnly || promised(target.routines, "domainVariables"))
    return;
  return catalog.domains.get(declared.name);
}

/** The line that fails if the holder's value is not allowed. */
function guardOf(holder: Holder, context: Context, variable = variableOf(holder)): Statement[] {
  const domain = lostDomain(holder, context);
  const notNull = domain?.notNull || (holder.notNull && !writes(context.target.features, "notNullVariable"));
  if (!notNull && !domain?.checks.length) return [];
  const broken = (domain?.checks ?? []).map((check) =>
    build.not(substitute(check, (node) => (node.kind === "domainValue" ? variable : undefined))),
  );
  const test = build.or(notNull ? build.isNull(variable) : undefined, ...broken);
  return [ifThen(test, [signal("23000", `${variableOf(holder).name.text} is not valid`)])];
}

function assignedHolder(line: Statement, holders: readonly Holder[]): Holder | undefined {
  const [target] = targetsOf(line);
  return target?.kind === "variable" ? holders.find(({ name }) => name?.key === target.name.key) : undefined;
}

/** An output that nothing has filled is tested when it goes to the caller. */
export const guardOutputs = earlyPass((body, definition, context) => {
  if (definition.kind === "trigger" || context.source.routines.rows !== "suspend") return;
  const guards = (definition.results ?? [])
    .filter(
      (output) =>
        !lostDomain(output, context)?.default && (output.notNull || lostDomain(output, context)?.notNull),
    )
    .filter((output) => !alwaysFill(variableOf(output), body.body))
    .flatMap((output) => guardOf(output, context));
  if (guards.length === 0) return;
  const gives = has(body, "suspend") ? "suspend" : "exit";
  const guarded = mapLines(body, (line) => (line.kind === gives ? [...guards, line] : line));
  return gives === "exit" ? around(guarded, [], guards) : guarded;
});

export const guardVariables = earlyPass((body, definition, context) => {
  const parameters = parametersOf(definition);
  const results = (definition.kind !== "trigger" && definition.results) || [];
  const holders = [...parameters, ...results, ...findAll(body, "declareVariable")];
  const guards = new Map(holders.map((holder) => [holder.name?.key, guardOf(holder, context)]));
  const returns = definition.kind === "routine" ? definition.returns : undefined;
  const guardsResult = !!returns && guardOf(returns, context).length > 0;
  if (!guardsResult && [...guards.values()].every((lines) => lines.length === 0)) return;

  const guardsOf = (targets: readonly Node[]): Statement[] =>
    targets.flatMap((target) => (target.kind === "variable" && guards.get(target.name.key)) || []);
  const result = guardsResult
    ? freshVariable("returned", typeOf(returns.declared), context, definition)
    : undefined;
  const isHandled = findAll(body, "block").some(hasHandlers);
  const guarded = mapLines(body, (line) => {
    if (line.kind === "return" && line.value.kind !== "query" && result) {
      const guard = guardOf({ ...(returns as RoutineParameter), name: result.name }, context);
      return using([result], [set(result, line.value), ...guard, { ...line, value: result }]);
    }
    const checks = guardsOf(assignedBy(line, context));
    const holder = isHandled && checks.length > 0 ? assignedHolder(line, holders) : undefined;
    if (holder && line.kind === "assign") {
      // A handler must find the variable as it was, so the value is tested first.
      const value = freshVariable("assigned", typeOf(holder.declared), context, definition);
      const guard = guardOf(holder, context, value);
      return using([value], [set(value, line.value), ...guard, { ...line, value }]);
    }
    return line.kind === "for" && checks.length > 0
      ? { ...line, body: [...checks, ...line.body] }
      : [line, ...checks];
  });
  const inputs = parameters.filter(({ mode }) => mode !== "OUT").map(variableOf);
  return { ...guarded, body: [...guardsOf(inputs), ...guarded.body] };
});

export const plainHolder = earlyRule(["declareVariable", "routineParameter"], (holder, context) => {
  const { features, routines } = context.target;
  const { declared } = holder;
  const isBorrowed =
    (declared.kind === "namedType" && !promised(routines, "domainVariables")) ||
    ((declared.kind === "columnType" || (declared.kind === "namedType" && declared.typeOnly)) &&
      !writes(features, "typeOf"));
  const losesNotNull = holder.notNull && !writes(features, "notNullVariable");
  const type = typeOf(declared);
  if (!isBorrowed && !losesNotNull) return;
  if (isBorrowed && type.family === "unknown")
    context.report(
      "unknown-type",
      "a variable has the type of a domain or a column that is not known",
      declared,
    );
  const inherited = holder.kind === "declareVariable" ? lostDomain(holder, context)?.default : undefined;
  return {
    ...holder,
    declared:
      isBorrowed && type.family !== "unknown" && type.family !== "opaque"
        ? build.impliedType(type)
        : declared,
    notNull: losesNotNull ? undefined : holder.notNull,
    default: holder.default ?? inherited,
  };
});
