// The blanks that fill a CHAR, on targets that would add or drop them where the source does not.
import {
  build,
  type Expression,
  isLiteral,
  isString,
  mapChildren,
  type Node,
  typeOf,
  withoutImplicitCasts,
} from "../../ast/index.js";
import { stringSignatures } from "../../analyze/strings/index.js";
import { lengthOf } from "../../eval/strings/units.js";
import { type Context, type Rule, rule } from "../engine/index.js";
import { isFixedText, nativeCall, stringIn } from "./operands.js";

function losesPadding({ source, target }: Context): boolean {
  return source.strings.keepsPadding && !target.strings.keepsPadding;
}

/** A finished operand, with its padding also where the target takes it off a CHAR. */
export function withPadding(operand: Expression, context: Context): Expression {
  const type = typeOf(operand);
  if (type.family !== "text" || type.form !== "fixed" || !losesPadding(context)) return operand;
  const written = withoutImplicitCasts(context.original(operand));
  const isPlainText =
    isLiteral(withoutImplicitCasts(operand)) ||
    written.kind === "concat" ||
    (written.kind === "builtin" && written.meaning !== "choose");
  if (isPlainText) return operand;
  return (
    nativeCall(
      "textPadRight",
      [operand, build.integer(type.length)],
      { ...type, form: "varying" },
      context,
    ) ?? operand
  );
}

function padOperands<T extends Node>(node: T, context: Context): T {
  return mapChildren(node, (child) => ("type" in child ? withPadding(child as Expression, context) : child));
}

const operands = rule(
  ["concat", "substring", "substringSimilar", "overlay", "trim", "position", "builtin"],
  (node, context) => {
    if (!losesPadding(context)) return;
    if (node.kind === "trim" && !node.characters && node.side !== "LEADING") return;
    if (node.kind === "builtin" && !(node.meaning in stringSignatures)) return;
    return padOperands(node, context);
  },
);

/** LIKE and SIMILAR TO see the padding of the tested string by themselves. */
const patterns = rule("pattern", (node, context) => {
  if (!losesPadding(context)) return;
  return { ...node, pattern: withPadding(node.pattern, context) };
});

const toVarying = rule("cast", (cast, context) => {
  if (!losesPadding(context) || !isString(typeOf(cast)) || isFixedText(typeOf(cast))) return;
  const operand = withPadding(cast.operand, context);
  return operand === cast.operand ? undefined : { ...cast, operand };
});

/** A result of a CASE or a UNION that is shorter than the others. */
const shortResult = rule("cast", (cast, context) => {
  const type = typeOf(cast);
  if (cast.implicit !== "union" || type.family !== "text" || type.form !== "fixed") return;
  const { source, target } = context;
  const parent = context.enclosing("case", "coalesce", "setOperation", "builtin");
  const isSimple = parent?.kind === "case" && !!parent.operand;
  if (
    !losesPadding(context) &&
    !(isSimple && source.strings.simpleCasePads && !target.strings.simpleCasePads)
  )
    return;
  const from = typeOf(cast.operand);
  if (isString(from) && from.length === type.length) return;
  const value = stringIn(cast.operand);
  return typeof value === "string"
    ? build.string(value + " ".repeat(type.length - lengthOf(value)))
    : { ...cast, implicit: undefined };
});

/** Short results become varying, or the target would pad them to the longest. */
const unpaddedResults = rule("case", (node, context) => {
  const type = typeOf(node);
  if (!isString(type) || type.form !== "varying" || !context.target.strings.keepsPadding) return;
  if (node.operand && !context.target.strings.simpleCasePads) return;
  // At the top of a query, the source's client gets padded values too.
  if (context.ancestors.at(-1)?.kind === "selectItem" && context.ancestors.at(-4)?.kind === "selectStatement")
    return;
  const results = [...node.branches.map(({ result }) => result), node.otherwise ?? build.NULL];
  const types = results.map((result) => typeOf(withoutImplicitCasts(result))).filter(isString);
  if (types.some(({ form }) => form !== "fixed") || new Set(types.map(({ length }) => length)).size < 2)
    return;
  const varying = (result: Expression): Expression => {
    const own = typeOf(withoutImplicitCasts(result));
    return isString(own) && own.length < type.length ? context.finish(build.cast(result, type)) : result;
  };
  const branches = node.branches.map((branch) => ({ ...branch, result: varying(branch.result) }));
  return { ...node, branches, otherwise: node.otherwise && varying(node.otherwise) };
});

/** Whether the current node is one of several results that share a type. */
function sharesType({ ancestors }: Context): boolean {
  const place = ancestors.findLastIndex((node) => node.kind !== "cast" || !node.implicit);
  const { kind } = ancestors[place] ?? {};
  return (
    kind === "when" ||
    kind === "case" ||
    kind === "coalesce" ||
    (kind === "selectItem" && ancestors[place - 2]?.kind === "setOperation")
  );
}

/** Whether `||` of fixed strings is fixed too decides whether the results beside it are padded. */
const joinedResult = rule("concat", (node, context) => {
  const { source, target } = context;
  if (source.strings.fixedConcatenation === target.strings.fixedConcatenation || !target.strings.keepsPadding)
    return;
  if (!node.operands.every((operand) => isFixedText(typeOf(operand))) || !sharesType(context)) return;
  return context.finish(build.cast(node, typeOf(node)));
});

export const paddingRules: readonly Rule[] = [
  joinedResult,
  operands,
  patterns,
  toVarying,
  shortResult,
  unpaddedResults,
];
