import {
  build,
  type Expression,
  isString,
  type Overlay,
  typeOf,
  withoutImplicitCasts,
} from "../../ast/index.js";
import { writes } from "../../dialects/facts/features.js";
import { promised } from "../../dialects/index.js";
import { characterSetOf } from "../../dialects/string-types.js";
import { lengthOf } from "../../eval/strings/units.js";
import { type Context, earlyRule, isRepeatable, type Rule, rule } from "../engine/index.js";
import { SIZED } from "./guards.js";
import { OVERLAY, OVERLAY_FOR, POSITION, SPLICE, TRIM } from "./helpers.js";
import {
  countIn,
  hasDeclaredType,
  isHelperBody,
  isLargeOn,
  leastOf,
  literalFor,
  stringIn,
} from "./operands.js";
import { callOnStrings } from "./string-helper.js";

function fixedLength(operand: Expression): number | undefined {
  const [value, type] = [stringIn(operand), typeOf(operand)];
  return value !== undefined
    ? lengthOf(value)
    : isString(type) && type.form === "fixed"
      ? type.length
      : undefined;
}

function inPieces({ operand, replacement, start, length }: Overlay, context: Context): Expression {
  const [first, count] = [countIn(start), length ? countIn(length) : fixedLength(replacement)];
  if (first !== undefined && count !== undefined && isRepeatable(operand)) {
    const rest = context.sql`SUBSTRING(${operand} FROM ${first + count})`;
    return first === 1
      ? context.sql`${replacement} || ${rest}`
      : context.sql`SUBSTRING(${operand} FROM 1 FOR ${first - 1}) || ${replacement} || ${rest}`;
  }
  return length
    ? callOnStrings(OVERLAY_FOR, [operand, replacement, start, length], context)
    : callOnStrings(OVERLAY, [operand, replacement, start], context);
}

const overlay = rule("overlay", (node, context) => {
  const [source, target] = [context.source.strings, context.target.strings];
  const { operand, replacement, start, length } = node;
  const isNative = writes(context.target.features, "overlay");
  const agrees = isNative && source.overlayNegativeLength === target.overlayNegativeLength;
  if (length && !agrees && leastOf(length, context) < 0) {
    const isStrict = source.overlayNegativeLength === "fail";
    return isStrict
      ? callOnStrings(SPLICE, [operand, replacement, start, length], context)
      : inPieces(node, context);
  }
  const isBlob =
    typeOf(node).family === "binary" &&
    [operand, replacement].some((each) => isLargeOn(each, context.target));
  const corrupts = isBlob && source.overlaysBlobs && !target.overlaysBlobs;
  return isNative && !corrupts ? undefined : inPieces(node, context);
});

const trim = rule("trim", (node, context) => {
  const { source, target } = context;
  const { characters, operand } = node;
  if (!characters) {
    const { trimOctet } = source.strings;
    if (typeOf(operand).family !== "binary" || trimOctet === promised(target.strings, "trimOctet")) return;
    return { ...node, characters: literalFor(Uint8Array.of(trimOctet ?? 0)) };
  }
  if (
    source.strings.trims === target.strings.trims ||
    characters.kind === "null" ||
    fixedLength(characters) === 1
  )
    return;
  const one = build.integer(1);
  return source.strings.trims === "string"
    ? callOnStrings(TRIM, [characters, operand, build.string((node.side ?? "B").charAt(0))], context)
    : { ...node, characters: callOnStrings(SIZED, [characters, one, one], context) };
});

const positionFrom = rule("position", (node, context) => {
  const { sought, operand, start } = node;
  if (!start || writes(context.target.features, "positionStart")) return;
  if (countIn(start) === 1) return { ...node, start: undefined };
  return callOnStrings(POSITION, [sought, operand, start], context);
});

/** A result that is stored in a shorter string fails on the source too if it is that long. */
const longConcatenation = rule("concat", (node, context) => {
  const { source, target } = context;
  const type = typeOf(node);
  if (!isString(type) || type.form === "large" || isHelperBody(context)) return;
  const most = target.strings.longest(characterSetOf(type));
  if (type.length <= most || source.strings.longest(characterSetOf(type)) <= most) return;
  const parent = context.ancestors.at(-1);
  const kept = parent?.kind === "cast" ? typeOf(parent) : type;
  const lengths = node.operands.filter(hasDeclaredType).map((each) => typeOf(withoutImplicitCasts(each)));
  const total = lengths.filter(isString).reduce((sum, { length }) => sum + length, 0);
  if (
    total <= most ||
    (isString(kept) && kept.length <= most) ||
    node.operands.some((each) => isLargeOn(each, target))
  )
    return;
  context.report("string-limit", `|| fails in ${target.title} if its result is longer than ${most}`);
});

/** Where the source turns any operand into text, the target must be told, and that needs the operand's type. */
const unknownOperand = earlyRule(
  ["concat", "substring", "overlay", "trim", "position", "pattern"],
  (node, context) => {
    const { source, target } = context;
    if (!source.strings.convertsOperands || target.strings.convertsOperands) return;
    const unknown = (node.kind === "concat" ? node.operands : [node.operand]).find(
      (operand) => typeOf(operand).family === "unknown" && operand.kind !== "concat",
    );
    if (unknown)
      context.report("unknown-type", "this operand is taken for text, since its type is not known", unknown);
  },
);

export const operationRules: readonly Rule[] = [
  unknownOperand,
  overlay,
  trim,
  positionFrom,
  longConcatenation,
];
