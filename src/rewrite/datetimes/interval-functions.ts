// ABS, SUM and AVG of intervals.
import { typeOf } from "../../ast/index.js";
import { countsMonths } from "../../dialects/facts/datetimes.js";
import { stepOf } from "../../eval/datetimes/intervals.js";
import { rule } from "../engine/index.js";
import { baseOf } from "./constants.js";
import { held } from "./limits.js";
import { firebird, scaledType, typedAs } from "./numbers.js";
import { amountOf, countOf, intervalFrom, inWholeSteps, spanOf } from "./span.js";

/** A target with unqualified intervals has no ABS for them. */
export const absolute = rule("builtin", (call, context) => {
  const [type, [operand]] = [typeOf(call), call.arguments];
  if (
    type.family !== "interval" ||
    call.meaning !== "abs" ||
    !operand ||
    context.target.datetimes.intervals?.qualified !== false
  )
    return;
  const span = spanOf(operand, context);
  return intervalFrom(
    { months: span.months, size: baseOf(type), count: firebird(context)`ABS(${amountOf(span, context)})` },
    held(type, context),
    context,
  );
});

export const aggregate = rule("aggregate", (node, context) => {
  const [type, [operand], { intervals }] = [typeOf(node), node.arguments, context.target.datetimes];
  if (type.family !== "interval" || !operand || (node.name !== "SUM" && node.name !== "AVG")) return;
  if ((intervals?.aggregated ?? true) && (node.name === "SUM" || intervals?.qualified))
    return context.finish(node);
  const own = held(type, context);
  const span = spanOf(operand, context);
  const size = span.size === stepOf(own) && own.fraction === 0 ? span.size : baseOf(own);
  const amount = countOf(span, size, context);
  const counted = scaledType(own.fraction);
  const exact =
    own.fraction > 0 && amount.kind !== "column" && amount.kind !== "cast"
      ? typedAs(amount, counted, context)
      : amount;
  const count = context.rewrite({ ...node, arguments: [exact], type: counted });
  return intervalFrom(
    inWholeSteps({ months: countsMonths(own), size, count }, stepOf(own), context),
    own,
    context,
  );
});
