import { hasTime } from "../../analyze/datetimes/types.js";
import { type Expression, typeOf } from "../../ast/index.js";
import { nameFor } from "../../dialects/function-names.js";
import { TRUNCATION_UNITS } from "../../eval/datetimes/functions.js";
import type { Context } from "../engine/index.js";
import { cutFraction } from "./helpers/arithmetic.js";
import { held } from "./limits.js";

/** A finished datetime without the digits of its second's fraction beyond `digits`. */
export function withDigits(moment: Expression, digits: number, context: Context): Expression {
  const given = typeOf(moment);
  const type = hasTime(given) ? held(given, context) : undefined;
  if (!type || type.precision <= digits) return moment;
  const unit = type.family === "timestamp" && nameFor("truncateDatetime", context.target) && TRUNCATION_UNITS.get(digits);
  const cut = unit ? context.native(type)`date_trunc(${unit}, ${moment})` : context.call(cutFraction(type, digits), moment);
  return context.as(cut, { ...type, precision: digits });
}
