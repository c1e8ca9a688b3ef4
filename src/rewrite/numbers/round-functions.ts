// ROUND and TRUNC, where the target lacks them or has them only for exact numbers.
import { build, type Builtin, type Expression, type FloatType, INTEGER, typeOf } from "../../ast/index.js";
import type { Context } from "../engine/index.js";
import { type Cut, roundingFloat, roundingFloatAt, truncatingFloat, truncatingFloatAt } from "./helpers.js";
import { argument, folded, plainCast, targetCall } from "./nodes.js";
import { placesOf, rangeOf } from "./range.js";
import { nudgeOf, toScale, withZeros } from "./rounding.js";

function ofFloat(
  call: Builtin,
  operand: Expression,
  type: FloatType,
  cut: Cut,
  context: Context,
): Expression {
  const [, places] = call.arguments;
  const at = places && placesOf(call, context) !== 0 ? argument(places, INTEGER, context) : undefined;
  if (cut === "truncate") {
    if (at) return context.call(truncatingFloatAt, operand, at);
    return targetCall("truncate", [operand], typeOf(call), context) ?? context.call(truncatingFloat, operand);
  }
  const nudge = nudgeOf(type, context);
  const rounded = at
    ? context.call(roundingFloatAt(nudge), operand, at)
    : context.call(roundingFloat(nudge), operand);
  return type.bits === 32 ? plainCast(rounded, type, context) : rounded;
}

export function roundedCall(call: Builtin, context: Context): Expression | undefined {
  const [operand = call, given = build.integer(0)] = call.arguments;
  const [type, cut] = [typeOf(operand), call.meaning === "round" ? "halfAwayFromZero" : "truncate"] as const;
  const constant = folded(call, context);
  if (constant || type.family === "null") return constant ?? operand;
  if (type.family === "float") return ofFloat(call, operand, type, cut, context);
  const [range, places] = [rangeOf(operand, context), placesOf(call, context)];
  if (!range || type.family !== "exact") {
    const code = type.family === "unknown" ? "unknown-type" : "decimal-float";
    context.report(code, `${call.name} is translated as if its argument were a binary float`);
    return ofFloat(call, operand, { family: "float", bits: 64 }, cut, context);
  }
  if (places === undefined)
    return withZeros(operand, context.sql`${type.scale} - ${given}`, cut, range, context);
  return range.decimals <= places ? operand : toScale(operand, places, cut, range, context);
}
