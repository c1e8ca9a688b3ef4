import type { Evaluation } from "../evaluation.js";
import { NotEvaluable } from "../failure.js";
import type { Moment } from "../value.js";
import { DAY, MINUTE, modulo, startOf, UNIX_EPOCH } from "./calendar.js";

/** An offset in minutes, or a region's name. */
export type Zone = number | string;

/** Firebird fixes the offset of a time of day in a region by this date. */
const DATE_OF_TIMES = startOf({ year: 2020, month: 1, day: 1 });
const formats = new Map<string, Intl.DateTimeFormat>();

function formatFor(region: string): Intl.DateTimeFormat | undefined {
  try {
    const format =
      formats.get(region) ??
      new Intl.DateTimeFormat("en-US", { timeZone: region, timeZoneName: "longOffset" });
    formats.set(region, format);
    return format;
  } catch {
    return undefined;
  }
}

export function readZone(text: string): Zone | undefined {
  const [, sign, hours, minutes = "0"] = /^([+-])\s*(\d\d?)\s*(?::\s*(\d\d?))?$/.exec(text.trim()) ?? [];
  if (!sign) return /^\s*[A-Za-z]/.test(text) && formatFor(text.trim()) ? text.trim() : undefined;
  const offset = Number(hours) * 60 + Number(minutes);
  if (offset > 14 * 60 || Number(minutes) > 59) return undefined;
  return sign === "-" ? 0 - offset : offset;
}

function offsetAt(zone: Zone, instant: bigint): number {
  if (typeof zone === "number") return zone;
  const shown = formatFor(zone)?.format(Number((instant - UNIX_EPOCH) / 1_000_000n)) ?? "";
  const [, sign, hours = "0", minutes = "0"] = /GMT([+-])(\d\d):(\d\d)/.exec(shown) ?? [];
  const offset = Number(hours) * 60 + Number(minutes);
  return sign === "-" ? 0 - offset : offset;
}

function withOffset(is: Moment["is"], nanoseconds: bigint, offset: number, zone: Zone): Moment {
  const region = typeof zone === "string" ? zone : undefined;
  return { is, nanoseconds: is === "time" ? modulo(nanoseconds, DAY) : nanoseconds, offset, region };
}

/** What a zone's clock shows, as a zoned value. A time that is skipped or repeated has the earlier offset. */
export function placedIn({ is, nanoseconds }: Moment, zone: Zone): Moment {
  const local = is === "time" ? DATE_OF_TIMES + nanoseconds : nanoseconds;
  const [before, after] = [offsetAt(zone, local - DAY), offsetAt(zone, local + DAY)];
  const fits = (offset: number): boolean => offsetAt(zone, local - BigInt(offset) * MINUTE) === offset;
  return withOffset(is, nanoseconds, fits(before) || !fits(after) ? before : after, zone);
}

/** Nanoseconds in UTC. */
export function instantOf({ is, nanoseconds, offset }: Moment): bigint {
  if (!offset) return nanoseconds;
  const instant = nanoseconds - BigInt(offset) * MINUTE;
  return is === "time" ? modulo(instant, DAY) : instant;
}

/** The same instant on another zone's clock. */
export function movedTo(moment: Moment, zone: Zone): Moment {
  const instant = instantOf(moment);
  const offset = offsetAt(zone, moment.is === "time" ? DATE_OF_TIMES + instant : instant);
  return withOffset(moment.is, instant + BigInt(offset) * MINUTE, offset, zone);
}

/** Where the clock runs it is in UTC. Elsewhere the zone is known only when the statement runs. */
export function sessionZone({ clockRuns }: Evaluation): Zone {
  if (!clockRuns) throw new NotEvaluable("the session's time zone");
  return 0;
}

export function zoned(moment: Moment, evaluation: Evaluation): Moment {
  return moment.offset === undefined ? placedIn(moment, sessionZone(evaluation)) : moment;
}

export function unzoned(moment: Moment, evaluation: Evaluation): Moment {
  if (moment.offset === undefined) return moment;
  const inOwnZone = evaluation.dialect.datetimes.unzonedIn === "ownZone";
  const { is, nanoseconds } = inOwnZone ? moment : movedTo(moment, sessionZone(evaluation));
  return { is, nanoseconds };
}
