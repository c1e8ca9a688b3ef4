import {
  type Block,
  build,
  contains,
  findAll,
  type Name,
  type Node,
  type RoutineParameter,
  typeOf,
  type Variable,
} from "../../../ast/index.js";
import { affixed, columnKeysIn, type Definition, earlyPass, freshName } from "../definition.js";
import { assignedBy } from "../effects.js";
import { declaration, set, substitute, variableOf } from "../statements.js";
import { allLines, around, targetsOf } from "../structure.js";

export function parametersOf(definition: Definition): readonly RoutineParameter[] {
  return definition.kind === "trigger" ? [] : definition.parameters;
}

export function variableNames(body: Block, definition: Definition): Name[] {
  return [...parametersOf(definition), ...findAll(body, "declareVariable")].flatMap(({ name }) => name ?? []);
}

/** Renames variables and parameters, by their keys. Result columns keep their names. */
export function renameVariables(
  body: Block,
  definition: Definition,
  names: ReadonlyMap<string, Name>,
): Definition {
  const renamed = (node: Node): Node | undefined => {
    if (node.kind === "recordField" && node.of === "variable" && node.record && names.has(node.record.key))
      return { ...node, record: names.get(node.record.key) };
    if (node.kind !== "variable" && node.kind !== "declareVariable" && node.kind !== "routineParameter")
      return;
    const name = node.name && names.get(node.name.key);
    return name && { ...node, name };
  };
  const parameters = parametersOf(definition).map((parameter) => substitute(parameter, renamed));
  return {
    ...definition,
    ...(definition.kind !== "trigger" && { parameters }),
    body: substitute(body, renamed),
  };
}

/** Where a column wins over a variable of its name, the variable gets another. */
export const variablesApartFromColumns = earlyPass((body, definition, context) => {
  if (context.target.routines.marksVariables) return;
  const columns = columnKeysIn(body, context);
  const mayHaveAny =
    context.source.routines.marksVariables && contains(body, (node) => node.kind === "table" && !node.is);
  const hidden = variableNames(body, definition).filter(({ key }) => mayHaveAny || columns.has(key));
  if (hidden.length === 0) return;
  const names = hidden.map(
    (name) => [name.key, freshName(affixed("v_", name), context, definition)] as const,
  );
  return renameVariables(body, definition, new Map(names));
});

/** Where an IN parameter cannot be assigned to, the body works on a copy. */
export const copyAssignedParameters = earlyPass((body, definition, context) => {
  if (context.target.routines.assignsParameters || definition.kind === "trigger") return;
  const targets = allLines([body]).flatMap((line) => assignedBy(line, context));
  const assigned = new Set(
    targets.flatMap((target) => (target.kind === "variable" ? [target.name.key] : [])),
  );
  const copies = new Map<RoutineParameter, Name>();
  for (const parameter of definition.parameters) {
    if (parameter.name && assigned.has(parameter.name.key) && !parameter.mode?.endsWith("OUT"))
      copies.set(parameter, freshName(affixed("", parameter.name, "_in"), context, definition));
  }
  if (copies.size === 0) return;
  const declarations = [...copies.keys()].map((each) => ({
    ...declaration(variableOf(each)),
    declared: each.declared,
  }));
  const starts = [...copies].map(([each, name]) =>
    set(variableOf(each), build.variable(name, typeOf(each.declared))),
  );
  return {
    ...definition,
    parameters: definition.parameters.map((each) => ({ ...each, name: copies.get(each) ?? each.name })),
    body: { ...body, declarations: [...declarations, ...body.declarations], body: [...starts, ...body.body] },
  };
});

/** Where an OUT parameter cannot be read, the body works on a variable, which is copied to it at the end. */
export const copyReadOutputs = earlyPass((body, definition, context) => {
  if (context.target.routines.readsOutParameters || definition.kind !== "routine") return;
  // Handing it on to another procedure counts as reading it.
  const assigned = allLines([body]).flatMap((line) => (line.kind === "call" ? [] : targetsOf(line)));
  const uses = findAll(body, "variable");
  const count = (nodes: readonly Node[], { key }: Name): number =>
    nodes.filter((node) => node.kind === "variable" && node.name.key === key).length;
  const outputs = new Map<RoutineParameter, Name>();
  for (const parameter of definition.parameters) {
    const { mode, name } = parameter;
    if (mode === "OUT" && name && count(uses, name) > count(assigned, name))
      outputs.set(parameter, freshName(affixed("", name, "_value"), context, definition));
  }
  if (outputs.size === 0) return;
  const local = (parameter: RoutineParameter): Variable =>
    variableOf({ ...parameter, name: outputs.get(parameter) });
  const working = substitute(body, (node) => {
    const parameter =
      node.kind === "variable" && [...outputs.keys()].find(({ name }) => name?.key === node.name.key);
    return parameter ? local(parameter) : undefined;
  });
  const read = [...outputs.keys()];
  return around(
    working,
    read.map((each) => declaration(local(each))),
    read.map((each) => set(variableOf(each), local(each))),
  );
});
