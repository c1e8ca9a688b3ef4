// Datetimes to text.
import type { Moment } from "../value.js";
import { dateOf, DAY, HOUR, MINUTE, modulo, SECOND } from "./calendar.js";

export function padded(value: number | bigint, width = 2): string {
  return String(value).padStart(width, "0");
}

/** So many digits of a second's fraction, with their point; without a count, as few as show it. */
export function fractionText(nanoseconds: bigint, digits?: number): string {
  const all = padded(modulo(nanoseconds, SECOND), 9);
  const shown = digits === undefined ? all.replace(/0+$/, "") : all.slice(0, digits);
  return shown && `.${shown}`;
}

function dateText(moment: Moment): string {
  const { year, month, day } = dateOf(moment);
  return `${padded(year, 4)}-${padded(month)}-${padded(day)}`;
}

function timeText({ nanoseconds }: Moment, digits?: number): string {
  const time = modulo(nanoseconds, DAY);
  const fields = `${padded(time / HOUR)}:${padded((time / MINUTE) % 60n)}:${padded((time / SECOND) % 60n)}`;
  return fields + fractionText(time, digits);
}

export function offsetText(offset: number): string {
  const size = Math.abs(offset);
  return `${offset < 0 ? "-" : "+"}${padded(Math.floor(size / 60))}:${padded(size % 60)}`;
}

/** The standard's spelling. Where zones can be regions, a space sets the zone off. */
export function momentText(moment: Moment, digits?: number, spaced = moment.region !== undefined): string {
  if (moment.is === "date") return dateText(moment);
  const zone =
    moment.offset === undefined ? "" : (spaced ? " " : "") + (moment.region ?? offsetText(moment.offset));
  const time = timeText(moment, digits) + zone;
  return moment.is === "time" ? time : `${dateText(moment)} ${time}`;
}

export const SHORT_MONTHS = "JANFEBMARAPRMAYJUNJULAUGSEPOCTNOVDEC";

/** `04-JAN-2014 1:02:00.0000`, with no time at midnight. */
export function dayMonthYearText(moment: Moment): string {
  const { year, month, day } = dateOf(moment);
  const date = `${padded(day)}-${SHORT_MONTHS.slice(month * 3 - 3, month * 3)}-${padded(year, 4)}`;
  return moment.nanoseconds % DAY === 0n ? date : `${date} ${timeText(moment, 4).replace(/^0/, "")}`;
}

/** The TO_CHAR pictures that we write; undefined for any other. */
export function picturedText(moment: Moment, picture: string): string | undefined {
  const [whole, date, time, digits = "0"] =
    /^(YYYY-MM-DD)? ?(HH24:MI:SS(?:\.FF([1-6]))?)?$/.exec(picture) ?? [];
  return (
    whole && [date && dateText(moment), time && timeText(moment, Number(digits))].filter(Boolean).join(" ")
  );
}
