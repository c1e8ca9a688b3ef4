import { showTemporal } from "./datetimes/index.js";
import { showDecimal } from "./numbers/index.js";
import type { Value } from "./value.js";

/** A value for people to read, the same in every dialect. */
export function show(value: Value): string {
  if (value === null) return "NULL";
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  if (typeof value !== "object") return String(value);
  if (value instanceof Uint8Array)
    return Array.from(value, (octet) => octet.toString(16).padStart(2, "0"))
      .join("")
      .toUpperCase();
  if (value.is === "list") return `(${value.items.map(show).join(", ")})`;
  return value.is === "decimal" ? showDecimal(value) : showTemporal(value);
}
