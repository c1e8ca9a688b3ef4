import type { Interval, Moment } from "../value.js";
import { intervalText } from "./intervals.js";
import { momentText } from "./writing.js";

export { temporalArithmetic } from "./arithmetic.js";
export { castTemporal } from "./cast.js";
export { datetimeImplementations } from "./functions.js";
export { absInterval } from "./intervals.js";
export { compareTemporals } from "./moments.js";
export { datetimeEvaluators } from "./operations.js";

export function showTemporal(value: Moment | Interval): string {
  if (value.is !== "interval") return momentText(value);
  return intervalText(
    value.amount,
    value.unit === "month" ? { start: "year", end: "month" } : { start: "day", end: "second" },
  );
}
