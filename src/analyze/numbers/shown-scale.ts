// Where ROUND and TRUNC change a value's scale and not its type's, the value keeps it through views and subqueries.
import { type DataType, type Expression, isNumber, typeOf } from "../../ast/index.js";
import { isDecimal } from "../../eval/value.js";
import { constantOutcome } from "../constants.js";
import type { Signature } from "../scope.js";

/** The decimals in a value's text, or "varying" where only the run tells. */
export type Shown = number | "varying";

type Noted = DataType & { readonly shown?: Shown };

function shownOf(type: Noted): Shown | undefined {
  return type.shown;
}

function scaleOf(expression: Expression): number | undefined {
  const type = typeOf(expression);
  return type.family === "exact" ? type.scale : undefined;
}

export function showingItsPlaces(signature: Signature): Signature {
  return {
    ...signature,
    type(call, scope) {
      const typed = signature.type(call, scope);
      const [type, [, given]] = [typeOf(typed), call.arguments];
      if (scope.dialect.numbers.scaleByValue !== "afterRounding" || !isNumber(type)) return typed;
      if (type.family !== "exact" && call.meaning !== "round") return typed;
      const outcome = given && constantOutcome(given, scope);
      const places = !outcome
        ? 0
        : outcome.is === "value" && isDecimal(outcome.value)
          ? Number(outcome.value.units)
          : undefined;
      const most = type.family === "exact" && call.meaning === "truncate" ? type.scale : Infinity;
      const shown: Shown = places === undefined ? "varying" : Math.max(0, Math.min(places, most));
      const noted: Noted = { ...type, shown };
      return type.family === "exact" && shown === type.scale ? typed : { ...typed, type: noted };
    },
  };
}

/** The decimals of an analysed number's text, if they are not those of its type. */
export function shownScale(node: Expression): Shown | undefined {
  switch (node.kind) {
    case "unary":
      return shownScale(node.operand);
    case "builtin":
      return node.meaning === "abs" && node.arguments[0]
        ? shownScale(node.arguments[0])
        : /^(round|truncate)$/.test(node.meaning)
          ? shownOf(typeOf(node))
          : undefined;
    case "case": {
      // A CASE with an operand passes its values on as they are.
      const results = [...node.branches.map((branch) => branch.result), node.otherwise];
      const isRescaled = (result?: Expression): boolean =>
        result?.kind === "cast" && !!result.implicit && scaleOf(result.operand) !== scaleOf(result);
      return node.operand && results.some(isRescaled) ? "varying" : undefined;
    }
    case "column":
    case "subquery":
      return shownOf(typeOf(node));
    default:
      return;
  }
}
