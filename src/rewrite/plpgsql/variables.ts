// A name in a query must mean either a variable or a column, and a header's names are the routine's interface.
import {
  type Block,
  build,
  contains,
  type Declaration,
  findAll,
  type Name,
  type Node,
  type RoutineParameter,
  typeOf,
  visit,
} from "../../ast/index.js";
import type { Context } from "../engine/index.js";
import { affixed, columnKeysIn, type Definition, freshName, latePass } from "../routines/definition.js";
import { set, substitute, variableOf } from "../routines/statements.js";
import { CHANGES, has, isOf, mapLines } from "../routines/structure.js";
import { isHelper, lastPass } from "./language.js";
import { isLimited } from "./limits.js";

/** PL/pgSQL's own variables, and the words that it takes for keywords where a variable may stand too. */
const SPECIAL =
  /^(FOUND|NEW|OLD|SQLSTATE|SQLERRM|TG_\w+|NEXT|QUERY|REVERSE|PRIOR|FIRST|LAST|ABSOLUTE|RELATIVE|FORWARD|BACKWARD|CURRENT|STACKED|DIAGNOSTICS|EXCEPTION|ELSIF|ELSEIF|RETURN|RAISE|EXIT|CONTINUE|PERFORM|CALL|OPEN|CLOSE|GET|INSERT|UPDATE|DELETE|MERGE)$/;

/** The keys of the variables in the queries and changes of a body. */
function usedInSql(body: Block): Set<string> {
  const keys = new Set<string>();
  visit(body, (node) => {
    if (!isOf(node, [...CHANGES, "query"])) return true;
    for (const { name } of findAll("into" in node ? { ...node, into: undefined } : node, "variable"))
      keys.add(name.key);
    return false;
  });
  return keys;
}

/** A table's name or alias is a column too: it stands for the whole row. */
function rangeKeysIn(body: Block): string[] {
  const keys: string[] = [];
  visit(body, (node) => {
    const name = isOf(node, ["table", "routineTable"])
      ? (node.alias ?? node.name.name)
      : node.kind === "derivedTable" && node.alias;
    if (name) keys.push(name.key);
    return true;
  });
  return keys;
}

function renamed(body: Block, names: ReadonlyMap<string, Name>, cursors: ReadonlyMap<string, Name>): Block {
  return substitute(body, (node): Node | undefined => {
    if (node.kind === "variable" || node.kind === "declareVariable")
      return names.has(node.name.key) ? { ...node, name: names.get(node.name.key) ?? node.name } : undefined;
    if (node.kind === "declareCursor") return { ...node, name: cursors.get(node.name.key) ?? node.name };
    if (node.kind === "cursorStatement")
      return { ...node, cursor: cursors.get(node.cursor.key) ?? node.cursor };
    if (isOf(node, ["update", "delete"]) && node.currentOf)
      return { ...node, currentOf: cursors.get(node.currentOf.key) ?? node.currentOf };
  });
}

function headerOf(definition: Definition): readonly RoutineParameter[] {
  return definition.kind === "routine" ? [...definition.parameters, ...(definition.results ?? [])] : [];
}

/** An input's length, scale and collation apply only to a variable. */
function needsCopy(parameter: RoutineParameter, definition: Definition, context: Context): boolean {
  const isInput =
    definition.kind === "routine" &&
    definition.parameters.includes(parameter) &&
    !parameter.mode?.endsWith("OUT");
  return isInput && !isHelper(context) && isLimited(typeOf(parameter.declared));
}

export const variablesApart = latePass((body, definition, context) => {
  const columns = new Set(
    [...columnKeysIn(body, context), ...rangeKeysIn(body)].map((key) => key.toUpperCase()),
  );
  const mayHaveAny = contains(body, (node) => isOf(node, ["table", "routineTable"]) && !node.output);
  const isColumn = ({ key }: Name): boolean => mayHaveAny || columns.has(key.toUpperCase());
  const isTaken = (name: Name): boolean => isColumn(name) || SPECIAL.test(name.key);
  const another = (prefix: string, name: Name): [string, Name] => [
    name.key,
    context.rewrite(freshName(affixed(prefix, name), context, definition)),
  ];
  const ownNames = (kind: "declareVariable" | "declareCursor", prefix: string): Map<string, Name> =>
    new Map(
      findAll(body, kind)
        .filter(({ name }) => isTaken(name))
        .map(({ name }) => another(prefix, name)),
    );
  const [names, cursors, inSql] = [
    ownNames("declareVariable", "v_"),
    ownNames("declareCursor", "c_"),
    usedInSql(body),
  ];

  const declared = headerOf(definition).flatMap((parameter): Declaration[] => {
    const own = variableOf(parameter);
    const isCopied = !!parameter.name && needsCopy(parameter, definition, context);
    if (!isCopied && !SPECIAL.test(own.name.key) && !(inSql.has(own.name.key) && isColumn(own.name)))
      return [];
    const [key, name] = another("v_", own.name);
    names.set(key, name);
    const variable = { kind: "declareVariable", name, declared: parameter.declared } as const;
    // FOUND hides a parameter of its name, so that one goes by its number.
    const aliasFor = own.name.key === "FOUND" ? headerOf(definition).indexOf(parameter) + 1 : own.name;
    return [
      isCopied ? { ...variable, collation: parameter.collation, default: own } : { ...variable, aliasFor },
    ];
  });
  const block = names.size + cursors.size > 0 ? renamed(body, names, cursors) : body;
  const finished = context.finish(
    declared.length > 0 ? { ...block, declarations: [...declared, ...block.declarations] } : block,
  );
  if (definition.kind !== "routine") return finished;
  const plain = (each: RoutineParameter): RoutineParameter =>
    each.collation ? context.finish({ ...each, collation: undefined }) : each;
  return {
    ...definition,
    parameters: definition.parameters.map(plain),
    results: definition.results?.map(plain),
    body: finished,
  };
});

/** A cursor's portal would have its name in the whole session, and outlive the call. With NULL it gets one of its own. */
export const ownPortals = lastPass((body) => {
  if (!has(body, "declareCursor")) return;
  const cleared = (block: Block): Block => {
    const cursors = block.declarations.filter((each) => each.kind === "declareCursor");
    const starts = cursors.map(({ name }) => set({ kind: "variable", name }, build.NULL));
    return { ...block, body: [...starts, ...block.body] };
  };
  return cleared(mapLines(body, (line) => (line.kind === "block" ? cleared(line) : line)));
});
