// Casts from a number or a boolean to text.
import {
  build,
  type Cast,
  type DataType,
  decimal,
  type ExactType,
  type Expression,
  type StringType,
  type TextType,
  typeOf,
  withoutImplicitCasts,
} from "../../ast/index.js";
import { textTypeFor } from "../../analyze/strings/index.js";
import { promised } from "../../dialects/index.js";
import { wholeDigitsOf } from "../../dialects/number-types.js";
import type { Context } from "../engine/index.js";
import { plainCast } from "./nodes.js";
import { placesOf, rangeOf } from "./range.js";
import { withLeadingZero } from "./text-helpers.js";

/** The decimals that the source shows; undefined where a value decides. */
function shownScale(expression: Expression, type: ExactType, context: Context): number | undefined {
  const node = context.original(expression);
  if (context.source.numbers.scaleByValue !== "afterRounding") return type.scale;
  if (node.kind === "unary") return shownScale(node.operand, type, context);
  if (node.kind !== "builtin" || !["round", "truncate", "abs"].includes(node.meaning)) return type.scale;
  const [operand = node] = node.arguments;
  if (node.meaning === "abs") return shownScale(operand, type, context);
  const places = placesOf(node, context);
  if (places === undefined) return;
  return Math.max(0, node.meaning === "round" ? places : Math.min(places, type.scale));
}

/** Whether the target is sure to give a finished expression the scale of its type. */
function showsItsScale(expression: Expression, context: Context): boolean {
  const node = withoutImplicitCasts(expression);
  if (node.kind === "cast" || node.kind === "number" || node.kind === "transition") return true;
  if (node.kind === "unary") return showsItsScale(node.operand, context);
  if (context.target.numbers.scaleByValue !== "always")
    return node.kind !== "builtin" && node.kind !== "functionCall";
  return node.kind === "column" && context.catalog.tables.get(node.origin?.table ?? "")?.is === "table";
}

function atShownScale(operand: Expression, type: ExactType, context: Context): Expression {
  const { source, target } = context;
  if (
    type.integer ||
    (source.numbers.scaleByValue === target.numbers.scaleByValue && source.numbers.scaleByValue !== "never")
  )
    return operand;
  const scale = shownScale(operand, type, context);
  if (scale === undefined)
    context.report(
      "number-digits",
      `the text of this rounded number keeps its trailing zeros on ${target.title}`,
    );
  if (scale === undefined || (scale === type.scale && showsItsScale(operand, context))) return operand;
  return plainCast(
    operand,
    decimal(Math.min(wholeDigitsOf(type) + scale, target.numbers.mostDigits), scale),
    context,
  );
}

function agreesOn(fact: "floatText" | "booleanText" | "decimalText", { source, target }: Context): boolean {
  return promised(target.numbers, fact) === source.numbers[fact];
}

function isSpelledAlike(operand: Expression, context: Context): boolean {
  const type = typeOf(operand);
  if (type.family !== "exact")
    return agreesOn(type.family === "boolean" ? "booleanText" : "floatText", context);
  return type.scale === 0 || agreesOn("decimalText", context);
}

/** The source's spelling, where the target has another. */
function respelled(operand: Expression, text: TextType, context: Context): Expression {
  const type = typeOf(operand);
  const own = plainCast(operand, text, context);
  if (type.family === "exact")
    return context.as(context.call(withLeadingZero, own, build.integer(type.scale)), text);
  if (type.family === "boolean") {
    if (promised(context.target.numbers, "booleanText")) return context.native(text)`UPPER(${own})`;
    return context.native(
      text,
    )`CASE ${operand} WHEN TRUE THEN ${plainCast(build.string("TRUE"), text, context)} WHEN FALSE THEN 'FALSE' END`;
  }
  context.report(
    "float-text",
    `${context.target.title} spells a float differently from ${context.source.title}`,
  );
  return own;
}

/** The text type that holds the value, so that no length is checked where it cannot be exceeded. */
function textTypeOf(operand: Expression, from: DataType, context: Context): TextType {
  const text = textTypeFor(from, context.scope);
  const range = rangeOf(operand, context);
  if (!range || from.family !== "exact") return text;
  const whole = Math.max(
    ...[range.low, range.high].map(({ units, scale }) => String(units).length - scale),
    1,
  );
  const shown = shownScale(operand, from, context) ?? from.scale;
  return { ...text, length: Math.max(whole, range.low.units < 0n ? 2 : 1) + (shown > 0 ? shown + 1 : 0) };
}

function constantText(cast: Cast, text: TextType, to: StringType, context: Context): Expression | undefined {
  const room = {
    ...text,
    characterSet: to.family === "text" ? to.characterSet : "NONE",
    length: typeOf(cast.operand).family === "float" ? Math.min(to.length, text.length) : text.length,
  };
  const outcome = context.outcome({ ...cast, to: build.impliedType(room), type: room, excess: "fail" });
  if (outcome.is !== "value" || typeof outcome.value !== "string") return;
  // A literal has a fixed length, which would pad the other values of a CASE.
  return cast.implicit === "union"
    ? plainCast(build.string(outcome.value), room, context)
    : build.string(outcome.value);
}

export function toText(cast: Cast, from: DataType, to: StringType, context: Context): Expression | undefined {
  const { source, target } = context;
  if (to.family === "binary" && source.numbers.binaryForm === "bits") return;
  const operand = from.family === "exact" ? atShownScale(cast.operand, from, context) : cast.operand;
  const isAlike = isSpelledAlike(operand, context);
  if (isAlike && target.numbers.castsImplicitly && source.numbers.castsImplicitly)
    return operand === cast.operand ? undefined : { ...cast, operand };
  const text = textTypeOf(cast.operand, from, context);
  const fits = text.length <= to.length || !cast.excess || cast.excess === target.numbers.longText;
  const isDirect = isAlike && fits && to.family === "text" && to.form !== "large";
  if (isDirect && !cast.implicit) return operand === cast.operand ? undefined : { ...cast, operand };
  const spelled =
    constantText(cast, text, to, context) ??
    (isAlike ? plainCast(operand, text, context) : respelled(operand, text, context));
  return { ...cast, operand: spelled };
}
