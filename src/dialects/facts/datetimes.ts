import type {
  BuiltinType,
  DatetimeType,
  IntervalField,
  IntervalQualifier,
  IntervalType,
  TimeType,
} from "../../ast/index.js";
import type { Facts } from "../dialect.js";
import type { TypeFacts } from "./common.js";

export interface IntervalFacts {
  /** The leading precision of a computed interval, and the most that output declares. */
  readonly widest: Readonly<Record<IntervalField, number>>;
  /** Whether a type's fields and leading precision limit its values. If not, a class has one type. */
  readonly qualified: boolean;
  /** The leading precision of an interval times a number. */
  readonly product: "widest" | "oneMore";
  /** Whether SUM and AVG take them. */
  readonly aggregated: boolean;
}

export interface DatetimeFacts extends TypeFacts<DatetimeType | IntervalType>, Facts<DatetimeFacts> {
  /** Undefined where there is no interval type. */
  readonly intervals?: IntervalFacts;
  /** The most digits of a second's fraction. */
  readonly fractionDigits: number;
  /** Whether every TIME and TIMESTAMP has all those digits. */
  readonly fixedFraction: boolean;
  /** What becomes of the digits that a time's type lacks. */
  readonly fractionCut: "truncate" | "round";
  /** Whether a year past 9999 is an error. */
  readonly boundedYears: boolean;
  /** What a zoned value keeps beside its instant. */
  readonly zones: "none" | "instant" | "offset" | "region";
  /** Whose clock a zoned value shows when it loses its zone. */
  readonly unzonedIn: "ownZone" | "sessionZone";

  /** Which datetimes take `+ number` and give a number when subtracted. */
  readonly numberArithmetic: "none" | "dates" | "all";
  /** Whether DATE + INTERVAL is a TIMESTAMP. */
  readonly intervalsMakeTimestamps: boolean;
  /** What comes of 31 January + 1 month. */
  readonly monthEnd: "clamp" | "fail";
  /** Whether a timestamp keeps its fraction of a second when months are added. Firebird 3 drops it. */
  readonly monthsKeepFraction: boolean;
  /** Whether EXTRACT(SECOND) has the fraction. */
  readonly secondKeepsFraction: boolean;
  /** Whether EXTRACT gives a decimal for every field, so that dividing it keeps decimals. */
  readonly extractsDecimals: boolean;

  /** `free` is Firebird's many spellings; `settings` reads the standard's, and more as the session says. */
  readonly reads: "standard" | "free" | "settings";
  /** How a TIME or TIMESTAMP becomes text. `iso` pads each field and shows every digit of the fraction. */
  readonly writes: "iso" | "dayMonthYear" | "settings";
  /** Whether text, DATE, TIME and TIMESTAMP are converted to one another without a CAST. */
  readonly convertsImplicitly: "all" | "dateToTimestamp" | "none";

  /** What the clock words stand still through. */
  readonly clock: "statement" | "transaction";
  /** The digits of LOCALTIME and LOCALTIMESTAMP when none are asked for, and the most that can be. */
  readonly clockDigits: { readonly time: number; readonly timestamp: number; readonly most: number };
  /** Whether CURRENT_TIME and CURRENT_TIMESTAMP have a time zone. */
  readonly currentIsZoned: boolean;
}

/** An interval's fields, the most significant first. */
export const FIELDS: readonly IntervalField[] = ["year", "month", "day", "hour", "minute", "second"];

export function countsMonths({ start }: IntervalQualifier): boolean {
  return start === "year" || start === "month";
}

/** What a qualifier means with the standard's defaults, or why it is not valid. */
export function readQualifier(qualifier: IntervalQualifier): IntervalType | { readonly invalid: string } {
  const { start, end, leading = 2 } = qualifier;
  const fraction = end === "second" ? (qualifier.fraction ?? 6) : 0;
  if (
    FIELDS.indexOf(start) > FIELDS.indexOf(end) ||
    countsMonths(qualifier) !== countsMonths({ start: end, end })
  ) {
    return { invalid: `${start.toUpperCase()} TO ${end.toUpperCase()} is not an interval qualifier` };
  }
  if (leading < 1) return { invalid: "an interval's leading precision is at least 1" };
  if (fraction > 9) return { invalid: "a second has at most 9 fraction digits" };
  return { family: "interval", start, end, leading, fraction };
}

/** The qualifier of a type, with no precision that the defaults give. */
export function writeQualifier({ start, end, leading, fraction }: IntervalType): IntervalQualifier {
  const hasFraction = end === "second" && fraction !== 6;
  const hasLeading = leading !== 2 || (start === "second" && hasFraction);
  return {
    start,
    end,
    leading: hasLeading ? leading : undefined,
    fraction: hasFraction ? fraction : undefined,
  };
}

const DEFAULT_FRACTION: Record<TimeType["family"], number> = { time: 0, timestamp: 6 };

export function readStandardType(written: BuiltinType): ReturnType<DatetimeFacts["readType"]> {
  if (written.word === "DATE") return { family: "date" };
  if (written.word === "INTERVAL") {
    return written.qualifier
      ? readQualifier(written.qualifier)
      : { invalid: "INTERVAL needs a qualifier, such as DAY" };
  }
  const family = written.word === "TIME" ? "time" : "timestamp";
  const precision = written.size ?? DEFAULT_FRACTION[family];
  return precision > 9
    ? { invalid: "a second has at most 9 fraction digits" }
    : { family, precision, zoned: written.zoned };
}

export function writeStandardType(type: DatetimeType | IntervalType, { widest }: IntervalFacts): BuiltinType {
  if (type.family === "date") return { kind: "builtinType", word: "DATE" };
  if (type.family === "interval") {
    const qualifier = writeQualifier({ ...type, leading: Math.min(type.leading, widest[type.start]) });
    return { kind: "builtinType", word: "INTERVAL", qualifier };
  }
  const size = type.precision === DEFAULT_FRACTION[type.family] ? undefined : type.precision;
  return { kind: "builtinType", word: wordOf(type), size, zoned: type.zoned };
}

export function wordOf({ family }: DatetimeType): "DATE" | "TIME" | "TIMESTAMP" {
  return family === "date" ? "DATE" : family === "time" ? "TIME" : "TIMESTAMP";
}

const BASE_UNITS: Record<IntervalField, bigint> = {
  year: 12n,
  month: 1n,
  day: 86_400n,
  hour: 3600n,
  minute: 60n,
  second: 1n,
};

/** A field in months or in seconds. */
export function baseUnitsOf(field: IntervalField): bigint {
  return BASE_UNITS[field];
}

/** The months or seconds that no value of the type reaches. */
export function limitOf({ start, leading }: IntervalType): bigint {
  return 10n ** BigInt(leading) * BASE_UNITS[start];
}
