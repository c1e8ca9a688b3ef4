import { hasTime } from "../../analyze/datetimes/types.js";
import { type Expression, isLiteral, typeOf } from "../../ast/index.js";
import { nameFor } from "../../dialects/function-names.js";
import { TRUNCATION_UNITS } from "../../eval/datetimes/functions.js";
import { partOf } from "../../eval/datetimes/moments.js";
import type { Moment } from "../../eval/value.js";
import type { Context } from "../engine/index.js";
import { momentLiteral } from "./constants.js";
import { cutFraction } from "./helpers/arithmetic.js";
import { held } from "./limits.js";

/** A finished datetime without the digits of its second's fraction beyond `digits`. */
export function withDigits(moment: Expression, digits: number, context: Context): Expression {
  const given = typeOf(moment);
  const type = hasTime(given) ? held(given, context) : undefined;
  if (!type || type.precision <= digits) return moment;
  const outcome = isLiteral(moment) ? context.outcome(moment) : undefined;
  if (outcome?.is === "value")
    return momentLiteral(
      partOf(outcome.value as Moment, { ...type, precision: digits }),
      { ...type, precision: digits },
      context,
    );
  const unit =
    type.family === "timestamp" &&
    nameFor("truncateDatetime", context.target) &&
    TRUNCATION_UNITS.get(digits);
  const cut = unit
    ? context.native(type)`date_trunc(${unit}, ${moment})`
    : context.call(cutFraction(type, digits), moment);
  return context.as(cut, { ...type, precision: digits });
}
