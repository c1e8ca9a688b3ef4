import {
  DOUBLE,
  type Expression,
  type NumberLiteral,
  typeOf,
  withoutImplicitCasts,
} from "../../ast/index.js";
import { writes } from "../../dialects/facts/features.js";
import { isBeyondDouble } from "../../dialects/number-types.js";
import { literalValue } from "../../eval/numbers/arithmetic.js";
import { compareDecimals, digitCount, toDigits, toDouble, trimmed } from "../../eval/numbers/decimal.js";
import type { Decimal } from "../../eval/value.js";
import { type Context, rule } from "../engine/index.js";
import { warnOfDecimalFloat } from "./declared-limits.js";
import { isStored } from "./destination.js";
import { numberLiteral, plainCast } from "./nodes.js";

function isDoubleByItself(expression: Expression): boolean {
  const [node, type] = [withoutImplicitCasts(expression), typeOf(withoutImplicitCasts(expression))];
  return type.family === "float" && type.bits === 64 && node.kind !== "number" && node.kind !== "unary";
}

/** Whether what is around a literal makes a double of it anyway. */
function becomesDouble(context: Context): boolean {
  const parent = context.ancestors.findLast((node) => node.kind !== "unary");
  if (parent?.kind === "cast") return typeOf(parent).family === "float" && parent.implicit !== "union";
  if (parent?.kind === "binary" || parent?.kind === "comparison")
    return isDoubleByItself(parent.left) || isDoubleByItself(parent.right);
  return parent?.kind === "assign" || parent?.kind === "declareVariable" || isStored(context);
}

/** A literal with more digits than the target reads. */
function shortened(value: Decimal, context: Context): NumberLiteral {
  const { mostDigits } = context.target.numbers;
  const near = toDigits(trimmed(value), mostDigits, "halfAwayFromZero");
  if (
    compareDecimals(near, value) !== 0 ||
    near.scale < 0 ||
    digitCount(near.units) - near.scale > mostDigits
  )
    context.report(
      "number-digits",
      `${context.target.title} keeps only about ${mostDigits} digits of this number`,
    );
  return numberLiteral(
    near.scale < 0 || digitCount(near.units) - near.scale > mostDigits ? toDouble(value) : near,
  );
}

export const numberSpelling = rule("number", (literal, context) => {
  const [{ text }, type, { target }] = [literal, typeOf(literal), context];
  if (text[1] === "x" || text[1] === "X")
    return writes(target.features, "hexNumber") ? undefined : numberLiteral(literalValue(literal));
  if (type.family === "exact" && text.length < 19) return;
  if (type.family === "decimalFloat") return warnOfDecimalFloat(type, context);
  if (type.family === "float" && isBeyondDouble(text)) return;
  const there = target.numbers.literalType(text);
  if (there.family === type.family) return;
  const value = literalValue(literal);
  if (typeof value !== "number")
    return there.family === "exact" ? undefined : context.finish(shortened(value, context));
  const written = numberLiteral(value);
  if (target.numbers.literalType(written.text).family === "float") return written;
  return becomesDouble(context) ? undefined : plainCast(context.finish({ ...literal }), DOUBLE, context);
});
