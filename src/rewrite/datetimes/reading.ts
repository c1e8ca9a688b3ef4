// Text as a datetime: literals, and strings that are known only when the statement runs.
import { digitsOf, isZoned } from "../../analyze/datetimes/types.js";
import {
  build,
  type Cast,
  DATE,
  type DatetimeType,
  type Expression,
  type Node,
  typeOf,
  varchar,
} from "../../ast/index.js";
import { dateOf, tickOf } from "../../eval/datetimes/calendar.js";
import { type Reading, readDatetime, readStandard } from "../../eval/datetimes/reading.js";
import { padded } from "../../eval/datetimes/writing.js";
import type { Moment } from "../../eval/value.js";
import { type Context, rule } from "../engine/index.js";
import { clock, reportStandingClock } from "./clock.js";
import { momentLiteral } from "./constants.js";
import { LONGEST_TEXT } from "./helpers/family.js";
import { dayInThisYear, readFreely, standardText } from "./helpers/reading.js";
import { held, reportLostDigits } from "./limits.js";
import { firebird, typedAs } from "./numbers.js";

/** What every dialect reads alike, and writes. */
const CANONICAL = /^(?:\d{4}-\d\d-\d\d|(?:\d{4}-\d\d-\d\d )?\d\d:\d\d:\d\d(?:\.\d{1,4})?)$/;

function ofDay(day: Expression, type: DatetimeType, context: Context): Expression {
  return type.family === "date" ? day : typedAs(day, type, context);
}

function ofMoment(moment: Moment, type: DatetimeType, context: Context): Expression {
  const nanoseconds = moment.nanoseconds - (moment.nanoseconds % tickOf(digitsOf(type)));
  const hasZone = moment.offset !== undefined;
  if (hasZone === isZoned(type) || type.family === "date")
    return momentLiteral({ ...moment, nanoseconds }, type, context);
  const own = momentLiteral({ ...moment, nanoseconds }, { ...type, zoned: hasZone }, context);
  return context.target.datetimes.zones === "none" ? own : context.rewrite(build.cast(own, type));
}

function ofReading(reading: Reading, text: string, type: DatetimeType, context: Context): Expression {
  switch (reading.is) {
    case "moment":
      if (reading.shortYear)
        context.report(
          "two-digit-year",
          `the year of '${text}' is taken to be ${padded(dateOf(reading.moment).year, 4)}`,
        );
      return ofMoment(reading.moment, type, context);
    case "now":
      if (type.family !== "date") reportStandingClock(context);
      return clock(type, context.source.datetimes.clockDigits.most, context, true);
    case "day": {
      const today = clock(DATE, 0, context);
      return ofDay(
        reading.ahead === 0 ? today : firebird(context)`${today} + ${reading.ahead}`,
        type,
        context,
      );
    }
    case "thisYear":
      return ofDay(
        context.call(dayInThisYear, build.integer(reading.month), build.integer(reading.day)),
        type,
        context,
      );
  }
}

/** A text operand that fits a helper's parameter. */
export function shortText(text: Expression, context: Context): Expression {
  const type = typeOf(text);
  if (type.family === "text" && type.length <= LONGEST_TEXT) return text;
  return firebird(
    context,
  )`CAST(TRIM(${type.family === "binary" ? build.cast(text, varchar(LONGEST_TEXT)) : text}) AS ${varchar(LONGEST_TEXT)})`;
}

function readAtRunTime(text: Expression, declared: DatetimeType, context: Context): Expression {
  const [{ source, target }, type] = [context, held(declared, context)];
  if (isZoned(declared) && (source.datetimes.reads === "free" || target.datetimes.zones === "none")) {
    context.report("time-zone", `on ${target.title} this conversion fails for a text that has a time zone`);
  }
  if (source.datetimes.reads === "free") {
    const moment = context.call(readFreely(type.family), shortText(text, context));
    return isZoned(type) ? typedAs(moment, type, context) : moment;
  }
  if (digitsOf(type) < digitsOf(declared)) reportLostDigits("this text can have more", context);
  const digits = type.family === "date" ? [] : [build.integer(type.precision)];
  return typedAs(context.call(standardText(type.family), shortText(text, context), ...digits), type, context);
}

/** Whether the target takes a text that the source reads to mean the same. */
function readsAlike(reading: Reading | undefined, { source, target }: Context): boolean {
  const hasZone = reading?.is === "moment" && reading.moment.offset !== undefined;
  return (
    source.datetimes.reads === target.datetimes.reads &&
    (!hasZone || source.datetimes.zones === target.datetimes.zones)
  );
}

export function textToMoment(cast: Cast, type: DatetimeType, context: Context): Expression | undefined {
  const [written, { source, target }] = [context.original(cast.operand), context];
  const text = written.kind === "string" ? written.value : undefined;
  const reading =
    text === undefined ? undefined : readDatetime(text, type.family, source.datetimes, context.scope.now);
  if (
    readsAlike(reading, context) &&
    (text !== undefined || !isZoned(type) || target.datetimes.zones !== "none")
  )
    return;
  if (text === undefined) return readAtRunTime(cast.operand, type, context);
  if (reading) return ofReading(reading, text, type, context);
  const failsThere = target.datetimes.reads === "standard" && !readStandard(text, type.family);
  return failsThere ? typedAs(cast.operand, type, context) : readAtRunTime(cast.operand, type, context);
}

export const literal = rule("datetime", (node, context) => {
  const { source, target } = context;
  if (CANONICAL.test(node.text) && (node.word !== "TIMESTAMP" || node.text.length > 10)) return;
  const type = typeOf(node) as DatetimeType;
  const reading = readDatetime(node.text, type.family, source.datetimes, context.scope.now);
  const asCast = (): Expression => ({ ...build.cast(build.string(node.text), type), at: node.at });
  if (!reading) return source.datetimes.reads === target.datetimes.reads ? undefined : asCast();
  if (!readsAlike(reading, context)) return ofReading(reading, node.text, type, context);
  // From version 4, Firebird takes 'NOW' and its like only in a CAST.
  return (reading.is === "now" || reading.is === "day") && source.name !== target.name ? asCast() : undefined;
});

function meetsUnknown(parent: Node | undefined, context: Context): boolean {
  const isUnknown = (operand: Expression): boolean =>
    operand.kind !== "parameter" && typeOf(operand).family === "unknown";
  switch (parent?.kind) {
    case "comparison":
    case "isDistinct":
      return isUnknown(parent.left) || isUnknown(parent.right);
    case "between":
    case "inList":
      return isUnknown(parent.operand);
    case "setClause":
    case "assign":
      return isUnknown(parent.target);
    case "values":
    case "updateOrInsert": {
      const change = context.enclosing("insert", "updateOrInsert");
      return !!change && !context.catalog.tables.get(change.table.name);
    }
    default:
      return false;
  }
}

/** A string that looks like a date may be one, which only the missing type could tell. */
export const possibleDate = rule("string", (node, context) => {
  const { source, target } = context;
  if (source.datetimes.reads !== "free" || target.datetimes.reads === "free" || node.value.length > 40)
    return;
  if (!meetsUnknown(context.ancestors.at(-1), context)) return;
  const reading = readDatetime(
    node.value,
    /^ *\d\d?:/.test(node.value) ? "time" : "timestamp",
    source.datetimes,
    context.scope.now,
  );
  if (
    !reading ||
    reading.is === "thisYear" ||
    (target.datetimes.reads === "settings" && CANONICAL.test(node.value))
  )
    return;
  context.report(
    "unknown-type",
    `'${node.value}' stays a string, but needs translating if it meets a datetime here`,
  );
  return undefined;
});
