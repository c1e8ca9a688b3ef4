import type { DatetimeType } from "../../../ast/index.js";
import { helper } from "../../engine/index.js";

/** The length of the text that helpers read a datetime or an interval from. */
export const LONGEST_TEXT = 255;

/** For a helper's name: `date`, `time4`, `ts6`, `ts4z`. */
export function suffixOf(type: DatetimeType): string {
  if (type.family === "date") return "date";
  return `${type.family === "time" ? "time" : "ts"}${type.precision}${type.zoned ? "z" : ""}`;
}

/** A helper that is written in Firebird's terms. */
export function psql(name: string): ReturnType<typeof helper> {
  return helper(`equisql_${name}`, "firebird3");
}

/** A helper that is written in the standard's terms, which can signal an SQLSTATE. */
export function psm(name: string): ReturnType<typeof helper> {
  return helper(`equisql_${name}`);
}
