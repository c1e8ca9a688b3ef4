// What a string type's counterpart on the target does not keep by itself.
import { build, type Check, type DataType, type Expression, isString, typeOf } from "../../ast/index.js";
import { widthOf } from "../../dialects/character-sets.js";
import type { AnyStringType } from "../../dialects/facts/strings.js";
import { capacityOf, characterSetOf, isAnyString } from "../../dialects/string-types.js";
import { type Context, earlyRule, type Rule } from "../engine/index.js";
import { isHelperBody, storedAs } from "./operands.js";

const reportedSets = (): Set<string> => new Set();

function losesLimit(type: DataType, { target }: Context): type is AnyStringType {
  return isAnyString(type) && capacityOf(type) < Infinity && storedAs(type, target).length > type.length;
}

function lengthCheck(value: Expression, type: AnyStringType, context: Context): Check {
  const length = context.sql`CHAR_LENGTH(${value})`;
  const operator = type.family === "binary" && type.form === "fixed" ? "=" : "<=";
  return { kind: "check", condition: build.compare(length, operator, build.integer(type.length)) };
}

const declaredLength = earlyRule(["columnDefinition", "createDomain"], (node, context) => {
  if (node.declared?.kind !== "builtinType" || (node.kind === "columnDefinition" && node.computed)) return;
  const type = typeOf(node.declared);
  if (!losesLimit(type, context)) return;
  const value: Expression =
    node.kind === "createDomain" ? { kind: "domainValue", type } : build.column(node.name, type);
  return { ...node, constraints: [...node.constraints, lengthCheck(value, type, context)] };
});

const changedLength = earlyRule("setType", ({ declared }, context) => {
  if (declared && losesLimit(typeOf(declared), context))
    context.report(
      "string-limit",
      `in ${context.target.title} a CHECK keeps this length, and it is not changed with the type`,
    );
});

/** Says once for each character set, and for bits, what becomes of it. */
const storedOtherwise = earlyRule("builtinType", (written, context) => {
  const type = typeOf(written);
  if (!isAnyString(type) || type.family === "binary" || isHelperBody(context)) return;
  const { target, report } = context;
  const name = type.family === "bit" ? "BIT" : type.characterSet;
  const reported = context.memory(reportedSets);
  if (reported.has(name)) return;
  reported.add(name);
  const stored = storedAs(type, target);
  if (type.family !== stored.family)
    report("stored-as-text", `${target.title} has no bit strings, so they are stored as text`);
  else if (characterSetOf(stored) === characterSetOf(type)) return;
  else if (name === "NONE")
    report(
      "character-set-differs",
      `text in NONE is taken for Unicode in ${target.title}, where lengths count characters and not octets`,
    );
  else
    report("character-set-widened", `text in ${name} is stored in a wider character set in ${target.title}`);
});

const wideRow = earlyRule("createTable", (table, context) => {
  const { source, target } = context;
  const most = target.strings.rowOctets;
  if (most === undefined || source.strings.rowOctets !== undefined) return;
  const octets = table.elements
    .flatMap((element) => (element.kind === "columnDefinition" ? typeOf(element) : []))
    .filter(isString)
    .map((type) => storedAs(type, target))
    .reduce(
      (sum, type) => sum + (type.form === "large" ? 0 : type.length * widthOf(characterSetOf(type))),
      0,
    );
  if (octets > most)
    context.report(
      "string-limit",
      `${target.title} refuses a row of more than ${most} octets, and this one has ${octets}`,
    );
});

export const declarationRules: readonly Rule[] = [declaredLength, changedLength, storedOtherwise, wideRow];
