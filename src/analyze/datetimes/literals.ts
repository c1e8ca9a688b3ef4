import {
  type ContextValue,
  DATE,
  type DatetimeLiteral,
  type DatetimeType,
  type Expression,
  type IntervalLiteral,
  type IntervalType,
  UNKNOWN,
} from "../../ast/index.js";
import { readQualifier } from "../../dialects/facts/datetimes.js";
import { boundOf, readInterval } from "../../eval/datetimes/intervals.js";
import { readDatetime, readStandard } from "../../eval/datetimes/reading.js";
import type { Scope } from "../scope.js";
import { checkReadable } from "./conversion.js";
import { timeType } from "./types.js";

const FAMILIES = { DATE: "date", TIME: "time", TIMESTAMP: "timestamp" } as const;
const EXAMPLES = { DATE: "2014-12-04", TIME: "11:37:00", TIMESTAMP: "2014-12-04 11:37:00" };

export function typeDatetimeLiteral(node: DatetimeLiteral, scope: Scope): Expression {
  const [{ dialect }, family] = [scope, FAMILIES[node.word]];
  const reading = readDatetime(node.text, family, dialect.datetimes, scope.now);
  const zoned = reading?.is === "moment" && reading.moment.offset !== undefined;
  const digits =
    family === "date" || dialect.datetimes.fixedFraction ? 0 : (readStandard(node.text, family)?.digits ?? 0);
  const type: DatetimeType = family === "date" ? DATE : timeType(family, Math.min(digits, 9), zoned, dialect);
  if (reading) return { ...node, type };
  if (dialect.datetimes.reads === "free") checkReadable(node.text, type, node, scope);
  else {
    const hint = `Write a valid value in the form '${EXAMPLES[node.word]}', or check --from.`;
    scope.report(
      "invalid-statement",
      `'${node.text}' is not a ${node.word} literal in ${dialect.title}`,
      node,
      hint,
    );
  }
  return { ...node, type };
}

export function typeIntervalLiteral(node: IntervalLiteral, scope: Scope): Expression {
  const { qualifier, text } = node;
  const written = scope.dialect.datetimes.intervals?.qualified
    ? readQualifier(qualifier)
    : scope.dialect.datetimes.readType({ kind: "builtinType", word: "INTERVAL", qualifier });
  const amount = "invalid" in written ? undefined : readInterval(text, qualifier);
  if (amount === undefined) {
    const fields = [...new Set([qualifier.start, qualifier.end])].join(" TO ").toUpperCase();
    scope.report(
      "invalid-statement",
      "invalid" in written ? written.invalid : `'${text}' is not an INTERVAL ${fields}`,
      node,
    );
    return { ...node, type: UNKNOWN };
  }
  let type = written as IntervalType;
  // Engines differ on a literal that outgrows the default precisions, so it gets the digits that it has.
  if (qualifier.end === "second" && qualifier.fraction === undefined) {
    type = {
      ...type,
      fraction: Math.min(Math.max(type.fraction, /\.(\d+)/.exec(text)?.[1]?.length ?? 0), 9),
    };
  }
  const overflows = (): boolean => (amount < 0n ? -amount : amount) >= boundOf(type);
  if (overflows() && qualifier.leading !== undefined) {
    scope.report(
      "invalid-statement",
      `'${text}' has more than ${type.leading} digits in its leading field`,
      node,
    );
  }
  while (overflows()) type = { ...type, leading: type.leading + 1 };
  return { ...node, type };
}

/** CURRENT_DATE and the other words that read the clock. */
export function typeClock(node: ContextValue, { dialect, report }: Scope): Expression {
  if (node.word === "CURRENT_DATE") return { ...node, type: DATE };
  const { clockDigits, currentIsZoned } = dialect.datetimes;
  const family = node.word.endsWith("TIME") ? "time" : "timestamp";
  const digits = node.precision ?? clockDigits[family];
  if (digits > clockDigits.most)
    report("invalid-statement", `${node.word} has at most ${clockDigits.most} fraction digits`, node);
  return {
    ...node,
    type: timeType(family, digits, currentIsZoned && node.word.startsWith("CURRENT"), dialect),
  };
}
