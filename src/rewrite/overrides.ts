// Translations that the user has chosen. They are taken as right, so nothing is checked or added.
import { analyzeType } from "../analyze/declared-type.js";
import {
  type DeclaredType,
  type Expression,
  keyOf,
  type ObjectName,
  sameType,
  typeOf,
} from "../ast/index.js";
import type { Dialect } from "../dialects/index.js";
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

function chosenType(written: string, context: Context): DeclaredType | undefined {
  const type = typeIn(written, context.target, context);
  if (type) context.report("overridden", `the type is ${written}, as the overrides say`);
  return type && context.finish(type);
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

const types = earlyRule("builtinType", (declared, context) => {
  if (!context.overrides.types) return;
  const found = Object.entries(context.overrides.types).find(([written]) => {
    const type = typeIn(written, context.source, context);
    return (
      type?.kind === "builtinType" &&
      type.word === declared.word &&
      sameType(typeOf(analyzeType(type, context.scope)), typeOf(declared))
    );
  });
  return found && chosenType(found[1], context);
});

/** The domain stays, over the chosen type. One that the script does not define is replaced where it is used. */
const domains = earlyRule(["createDomain", "namedType"], (node, context) => {
  const written = chosenFor(node.name, context.overrides.domains);
  if (!written) return;
  if (node.kind === "namedType")
    return context.catalog.domains.get(node.name) ? undefined : chosenType(written, context);
  const declared = chosenType(written, context);
  return declared && { ...node, declared: context.finish({ ...declared, type: typeOf(node.declared) }) };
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

export const overrideRules: readonly Rule[] = [types, domains, functions];
