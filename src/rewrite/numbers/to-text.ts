// Casts from a number or a boolean to text.
import {
  build,
  type Cast,
  type DataType,
  DOUBLE,
  type FloatType,
  varchar,
  type Expression,
  type StringType,
  type TextType,
  typeOf,
} from "../../ast/index.js";
import { textTypeFor } from "../../analyze/strings/index.js";
import { widthOf } from "../../dialects/character-sets.js";
import { promised } from "../../dialects/index.js";
import type { Context } from "../engine/index.js";
import { constantValue } from "./constants.js";
import { plainCast } from "./nodes.js";
import { rangeOf } from "./range.js";
import { asShown, shownScaleOf } from "./shown-scale.js";
import { NUMBER_TEXT, withFixedDigits, withLeadingZero } from "./text-helpers.js";

function agreesOn(fact: "floatText" | "booleanText" | "decimalText", { source, target }: Context): boolean {
  return promised(target.numbers, fact) === source.numbers[fact];
}

function isSpelledAlike(operand: Expression, context: Context): boolean {
  const type = typeOf(operand);
  if (type.family !== "exact")
    return agreesOn(type.family === "boolean" ? "booleanText" : "floatText", context);
  return type.scale === 0 || agreesOn("decimalText", context);
}

/** A float with sixteen digits, or a single with eight. */
function fixedDigits(operand: Expression, type: FloatType, text: TextType, context: Context): Expression {
  const { numbers, title } = context.target;
  const [digits, double] = type.bits === 32 ? [8, plainCast(operand, DOUBLE, context)] : [16, operand];
  if (!numbers.formatsFloats)
    context.report("float-text", `the last digit of this float's text can differ on ${title}`);
  const written = numbers.formatsFloats
    ? context.native(NUMBER_TEXT)`TO_CHAR(${double}, ${`9.${"9".repeat(digits - 1)}EEEE`})`
    : plainCast(double, varchar(30, text.characterSet), context);
  return context.as(context.call(withFixedDigits, written, build.integer(digits)), text);
}

/** The source's spelling, where the target has another. */
function respelled(operand: Expression, text: TextType, to: StringType, context: Context): Expression {
  const type = typeOf(operand);
  const room = to.length * (to.family === "text" ? widthOf(to.characterSet) : 1);
  if (type.family === "float" && context.source.numbers.floatText === "sixteenDigits" && room >= text.length)
    return fixedDigits(operand, type, text, context);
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
  const own = shownScaleOf(operand, context);
  const shown = typeof own === "number" ? own : from.scale;
  return { ...text, length: Math.max(whole, range.low.units < 0n ? 2 : 1) + (shown > 0 ? shown + 1 : 0) };
}

function constantText(cast: Cast, text: TextType, to: StringType, context: Context): Expression | undefined {
  const room = {
    ...text,
    characterSet: to.family === "text" ? to.characterSet : "NONE",
    length: typeOf(cast.operand).family === "float" ? Math.min(to.length, text.length) : text.length,
  };
  const value = constantValue({ ...cast, to: build.impliedType(room), type: room, excess: "fail" }, context);
  if (typeof value !== "string") return;
  // A literal has a fixed length, which would pad the other values of a CASE.
  const mayPad =
    cast.implicit === "union" ||
    (cast.implicit === "operand" && context.enclosing("case", "coalesce", "setOperation"));
  return mayPad ? plainCast(build.string(value), room, context) : build.string(value);
}

export function toText(cast: Cast, from: DataType, to: StringType, context: Context): Expression | undefined {
  const { source, target } = context;
  if (to.family === "binary" && source.numbers.binaryForm === "bits") return;
  const operand = asShown(cast.operand, context);
  const isAlike = isSpelledAlike(operand, context);
  if (isAlike && target.numbers.castsImplicitly && source.numbers.castsImplicitly)
    return operand === cast.operand ? undefined : { ...cast, operand };
  const text = textTypeOf(cast.operand, from, context);
  const fits = text.length <= to.length || !cast.excess || cast.excess === target.numbers.longText;
  const isDirect = isAlike && fits && to.family === "text" && to.form !== "large";
  if (isDirect && !cast.implicit) return operand === cast.operand ? undefined : { ...cast, operand };
  const spelled =
    constantText(cast, text, to, context) ??
    (isAlike ? plainCast(operand, text, context) : respelled(operand, text, to, context));
  return { ...cast, operand: spelled };
}
