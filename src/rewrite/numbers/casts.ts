import {
  type Cast,
  type DataType,
  type Expression,
  isNumber,
  isString,
  typeOf,
  build,
  type Rounding,
} from "../../ast/index.js";
import { promised } from "../../dialects/index.js";
import { writes } from "../../dialects/facts/features.js";
import { subjectOf } from "../../eval/cast.js";
import { type Context, earlyRule, rule } from "../engine/index.js";
import { fromBits, toBits } from "./binary-casts.js";
import { fromText } from "./from-text.js";
import { betweenNumbers } from "./number-casts.js";
import { toText } from "./to-text.js";

/** TYPE OF is the type itself, without constraints. */
export const castToTypeOf = earlyRule("cast", (cast, { target, report }) => {
  const { to } = cast;
  const isBorrowed = to.kind === "columnType" || (to.kind === "namedType" && to.typeOnly);
  if (!isBorrowed || writes(target.features, "typeOf")) return;
  if (typeOf(to).family !== "unknown") return { ...cast, to: build.impliedType(typeOf(to)) };
  report(
    "no-equivalent",
    `${target.title} has no TYPE OF, and the type is not known`,
    to,
    "Give the definitions with --schema.",
  );
});

function convertsAlike(to: DataType, rounding: Rounding | undefined, { source, target }: Context): boolean {
  const agreesOn = (fact: "floatRounding" | "textToInteger" | "booleanWords"): boolean =>
    promised(target.numbers, fact) === source.numbers[fact];
  if (to.family === "boolean") return agreesOn("booleanWords");
  return (
    to.family !== "exact" ||
    !rounding ||
    (rounding === promised(target.numbers, "castRounding") && agreesOn("floatRounding"))
  );
}

function fromUnknown(cast: Cast, context: Context): undefined {
  if (
    convertsAlike(typeOf(cast), cast.rounding, context) ||
    (cast.implicit && typeOf(cast).family === "boolean")
  )
    return;
  context.report(
    "unknown-type",
    `how this value is converted on ${context.target.title} depends on its type, which is not known`,
  );
}

function converted(cast: Cast, context: Context): Expression | undefined {
  const [from, to] = [typeOf(cast.operand), typeOf(cast)];
  if (from.family === "unknown") return fromUnknown(cast, context);
  if (isNumber(from) && isNumber(to)) return betweenNumbers(cast, from, to, context);
  const isBits = context.source.numbers.binaryForm === "bits" && context.target.numbers.binaryForm !== "bits";
  if (isString(to))
    return isBits && to.family === "binary" ? toBits(cast, to, context) : toText(cast, from, to, context);
  if (isString(from))
    return isBits && from.family === "binary" ? fromBits(cast, context) : fromText(cast, from, to, context);
}

export const numberCast = rule("cast", (cast, context) => {
  const from = typeOf(cast.operand);
  if (from.family === "null" || subjectOf(from, typeOf(cast)) !== "numbers") return;
  return converted(cast, context);
});
