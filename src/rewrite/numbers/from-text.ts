// Casts from text to a number or a boolean.
import {
  BIGINT,
  build,
  type Cast,
  type DataType,
  decimal,
  type ExactType,
  type Expression,
  type StringType,
} from "../../ast/index.js";
import { castOf } from "../../analyze/numbers/cast.js";
import { promised } from "../../dialects/index.js";
import { digitsOf, wholeDigitsOf } from "../../dialects/number-types.js";
import { isNumeric } from "../../eval/numbers/cast.js";
import { rangeOfType } from "../../eval/numbers/limits.js";
import type { Context } from "../engine/index.js";
import { constantValue } from "./constants.js";
import { isStored } from "./destination.js";
import { numberLiteral, plainCast, timesTenTo } from "./nodes.js";
import { cutOf } from "./number-casts.js";
import { fitsType, shifted } from "./range.js";
import { toScale } from "./rounding.js";
import { NUMBER_TEXT, parsing, parsingBoolean } from "./text-helpers.js";

/** Decimals beyond those wanted, for reading a number that is too long for the helper. */
const SPARE_DECIMALS = 6;

function asText(operand: Expression, from: StringType, context: Context): Expression {
  if (from.family === "text" && from.form !== "large") return operand;
  return context.rewrite(castOf(operand, NUMBER_TEXT, undefined, context.scope));
}

function roundsAlike({ rounding }: Cast, context: Context): boolean {
  return !rounding || rounding === promised(context.target.numbers, "castRounding");
}

function readsAlike(cast: Cast, to: DataType, context: Context): boolean {
  const { source, target } = context;
  if (to.family === "boolean")
    return promised(target.numbers, "booleanWords") === source.numbers.booleanWords;
  if (to.family !== "exact" || !cast.rounding) return true;
  return (
    roundsAlike(cast, context) &&
    (!to.integer || promised(target.numbers, "textToInteger") === source.numbers.textToInteger)
  );
}

function exactNumber(cast: Cast, text: Expression, to: ExactType, context: Context): Expression {
  if (roundsAlike(cast, context)) return plainCast(text, decimal(digitsOf(to), to.scale), context);
  const [cut, range] = [cutOf(cast.rounding ?? "truncate"), rangeOfType(to)];
  if (fitsType(shifted(range, to.scale), BIGINT))
    return timesTenTo(context.call(parsing(cut), text, build.integer(to.scale)), -to.scale, context);
  const scale =
    to.scale + Math.max(1, Math.min(SPARE_DECIMALS, context.target.numbers.mostDigits - digitsOf(to)));
  context.report(
    "number-digits",
    `text with more than ${scale} decimals may be rounded twice on ${context.target.title}`,
  );
  return toScale(
    plainCast(text, decimal(wholeDigitsOf(to) + scale, scale), context),
    to.scale,
    cut,
    range,
    context,
  );
}

function truthValue(text: Expression, context: Context): Expression {
  const isWord = context.source.numbers.booleanWords === "unknown";
  return context.call(parsingBoolean, isWord ? context.sql`NULLIF(UPPER(TRIM(${text})), 'UNKNOWN')` : text);
}

function constantOf(cast: Cast, context: Context): Expression | undefined {
  const value = constantValue(cast, context) ?? null;
  if (typeof value === "boolean") return build.boolean(value);
  return isNumeric(value) ? numberLiteral(value) : undefined;
}

export function fromText(
  cast: Cast,
  from: StringType,
  to: DataType,
  context: Context,
): Expression | undefined {
  const { castsImplicitly, binaryForm } = context.target.numbers;
  const agrees = readsAlike(cast, to, context);
  const needsCast =
    cast.implicit !== undefined && (!castsImplicitly || context.ancestors.at(-1)?.kind === "binary");
  const isRead =
    castsImplicitly ||
    (from.family === "text"
      ? from.form !== "large"
      : binaryForm === "bits" && context.source.numbers.binaryForm === "bits");
  if (agrees && isRead && !needsCast) return;
  const constant = constantOf(cast, context);
  if (constant) {
    const isBare =
      to.family === "boolean" ||
      (cast.implicit && (cast.implicit === "comparison" ? to.family === "exact" : isStored(context)));
    return isBare ? constant : { ...cast, operand: constant, implicit: undefined, rounding: undefined };
  }
  const text = asText(cast.operand, from, context);
  if (agrees) return { ...cast, operand: text, implicit: undefined };
  if (to.family !== "exact")
    return {
      ...cast,
      operand: truthValue(text, context),
      implicit: cast.to.kind === "namedType" ? undefined : "operand",
    };
  const isKept = cast.implicit === "assignment" && isStored(context);
  return {
    ...cast,
    operand: exactNumber(cast, text, to, context),
    implicit: isKept ? cast.implicit : undefined,
    rounding: undefined,
  };
}
