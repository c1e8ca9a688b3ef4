// Translations that the user has chosen. They are taken as right, so nothing is checked or added.
import { analyzeType } from "../analyze/declared-type.js";
import {
  type DeclaredType,
  type Expression,
  keyOf,
  type ObjectName,
  sameType,
  typeOf,
  UNKNOWN,
} from "../ast/index.js";
import type { Dialect } from "../dialects/index.js";
import { readType } from "../dialects/types.js";
import { parseTemplate } from "../parse/index.js";
import { type Context, earlyRule, type Rule } from "./engine/index.js";

function parsed(sql: string, written: string, dialect: Dialect, { report }: Context): Expression | undefined {
  try {
    return parseTemplate(sql, "expression", dialect);
  } catch {
    report("bad-override", `the override "${written}" is not ${dialect.title} SQL`);
  }
}

function typeIn(written: string, dialect: Dialect, context: Context): DeclaredType | undefined {
  const cast = parsed(`CAST(NULL AS ${written})`, written, dialect, context);
  return cast?.kind === "cast" ? cast.to : undefined;
}

/** It has the meaning that the target gives it, so no rule adds a limit or a collation for the source's type. */
function chosenType(written: string, context: Context): DeclaredType | undefined {
  const declared = typeIn(written, context.target, context);
  if (!declared) return;
  context.report("overridden", `the type is ${written}, as the overrides say`);
  const read = declared.kind === "builtinType" ? readType(declared, context.target) : UNKNOWN;
  return context.finish({ ...declared, type: "invalid" in read ? UNKNOWN : read });
}

function chosenFor(
  name: ObjectName,
  table: Readonly<Record<string, string>> | undefined,
): string | undefined {
  const key = keyOf(name);
  return (
    table && Object.entries(table).find(([written]) => written === key || written.toUpperCase() === key)?.[1]
  );
}

function overrideOf(declared: DeclaredType, context: Context): string | undefined {
  const { overrides, catalog, source, scope } = context;
  if (declared.kind === "namedType")
    return catalog.domains.get(declared.name) ? undefined : chosenFor(declared.name, overrides.domains);
  if (declared.kind !== "builtinType") return;
  return Object.entries(overrides.types ?? {}).find(([written]) => {
    const type = typeIn(written, source, context);
    return (
      type?.kind === "builtinType" &&
      type.word === declared.word &&
      sameType(typeOf(analyzeType(type, scope)), typeOf(declared))
    );
  })?.[1];
}

/** A domain stays, over the chosen type. */
const storedTypes = earlyRule(["columnDefinition", "createDomain"], (node, context) => {
  if (!node.declared || !(context.overrides.types ?? context.overrides.domains)) return;
  const ownChoice =
    node.kind === "createDomain" ? chosenFor(node.name, context.overrides.domains) : undefined;
  const written = ownChoice ?? overrideOf(node.declared, context);
  const declared = written ? chosenType(written, context) : undefined;
  return (
    declared &&
    (node.kind === "createDomain" ? { ...node, declared } : { ...node, declared, type: declared.type })
  );
});

/** A domain that the script does not define is replaced where it is used. */
const otherTypes = earlyRule(["builtinType", "namedType"], (declared, context) => {
  const written = (context.overrides.types ?? context.overrides.domains) && overrideOf(declared, context);
  return written ? chosenType(written, context) : undefined;
});

const functions = earlyRule(["functionCall", "externalFunction"], (node, context) => {
  const written = chosenFor(node.name, context.overrides.functions);
  if (!written) return;
  context.report("overridden", `${keyOf(node.name)} is ${written}, as the overrides say`);
  if (node.kind === "externalFunction") return [];
  const named = parsed(`${written}(NULL)`, written, context.target, context);
  if (named?.kind !== "functionCall") return;
  const operands = node.arguments.map((operand) => context.rewrite(operand));
  const isPlain = !named.name.qualifier && !named.name.name.quoted;
  return context.finish<Expression>(
    isPlain
      ? { kind: "builtin", meaning: "native", name: keyOf(named.name), arguments: operands }
      : { ...named, arguments: operands },
  );
});

export const overrideRules: readonly Rule[] = [storedTypes, otherTypes, functions];
