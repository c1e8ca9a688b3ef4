import { type Expression, isDatetime, typeOf } from "../../ast/index.js";
import { DAY, END_OF_CALENDAR, SECOND } from "../../eval/datetimes/calendar.js";
import { sizeOf } from "../../eval/datetimes/intervals.js";
import { UNIT_SIZES } from "../../eval/datetimes/moments.js";

/** The most months or nanoseconds between two values like this one. */
export function longestBetween(moment: Expression, inMonths: boolean): bigint {
  return inMonths ? 120_000n : typeOf(moment).family === "time" ? DAY : END_OF_CALENDAR;
}

/** A size that a number does not pass, if it is the distance between two datetimes. */
export function rangeOfDifference(node: Expression): bigint | undefined {
  if (node.kind === "dateDiff")
    return longestBetween(node.from, node.unit === "YEAR" || node.unit === "MONTH") / UNIT_SIZES[node.unit];
  if (node.kind === "binary" && isDatetime(typeOf(node.right))) {
    return longestBetween(node.right, false) / (typeOf(node.right).family === "time" ? SECOND : DAY);
  }
  if ((node.kind !== "cast" && node.kind !== "extract") || node.operand.kind !== "qualifiedDifference")
    return undefined;
  const { left, qualifier } = node.operand;
  return longestBetween(left, qualifier.end === "year" || qualifier.end === "month") / sizeOf(qualifier.end);
}
