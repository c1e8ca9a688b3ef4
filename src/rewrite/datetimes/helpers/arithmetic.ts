import { digitsOf } from "../../../analyze/datetimes/types.js";
import type { DatetimeType, IntervalLiteral, TimeType } from "../../../ast/index.js";
import { type Helper, SELF } from "../../engine/index.js";
import { quotientLiteral, secondsType } from "../numbers.js";
import { psm, psql, suffixOf } from "./family.js";

// Both count months from a first of January, where no engine can meet a month's end.

const dateaddMonthsToDate = psql("dateadd_months_date")`
  CREATE FUNCTION ${SELF} (months INTEGER, moment DATE) RETURNS DATE DETERMINISTIC AS
  DECLARE landed DATE;
  BEGIN
    landed = DATEADD(MONTH, (EXTRACT(YEAR FROM moment) - 2000) * 12 + EXTRACT(MONTH FROM moment) - 1 + months, DATE '2000-01-01');
    landed = landed + (EXTRACT(DAY FROM moment) - 1);
    IF (EXTRACT(DAY FROM landed) <> EXTRACT(DAY FROM moment)) THEN landed = landed - EXTRACT(DAY FROM landed);
    RETURN landed;
  END`;

const addMonthsToDate = psm("add_months_date")`
  CREATE FUNCTION ${SELF} (moment DATE, months INTEGER) RETURNS DATE DETERMINISTIC
  BEGIN
    DECLARE landed DATE;
    SET landed = DATE '2000-01-01'
      + ((EXTRACT(YEAR FROM moment) - 2000) * 12 + EXTRACT(MONTH FROM moment) - 1 + months) * INTERVAL '1' MONTH(6)
      + (EXTRACT(DAY FROM moment) - 1) * INTERVAL '1' DAY;
    IF EXTRACT(DAY FROM landed) <> EXTRACT(DAY FROM moment) THEN
      SIGNAL SQLSTATE '22008' SET MESSAGE_TEXT = 'the month has no such day';
    END IF;
    RETURN landed;
  END`;

/** Adds months, and takes the month's last day for one that it lacks. */
export function dateaddMonths(type: DatetimeType): Helper {
  if (type.family === "date") return dateaddMonthsToDate;
  return psql(`dateadd_months_${suffixOf(type)}`)`
    CREATE FUNCTION ${SELF} (months INTEGER, moment ${type}) RETURNS ${type} DETERMINISTIC AS
    BEGIN
      RETURN moment + (${dateaddMonthsToDate}(months, CAST(moment AS DATE)) - CAST(moment AS DATE));
    END`;
}

/** Adds months, and fails on a day that the month lacks. */
export function addMonths(type: DatetimeType): Helper {
  if (type.family === "date") return addMonthsToDate;
  return psql(`add_months_${suffixOf(type)}`)`
    CREATE FUNCTION ${SELF} (moment ${type}, months INTEGER) RETURNS ${type} DETERMINISTIC AS
    BEGIN
      RETURN moment + (${addMonthsToDate}(CAST(moment AS DATE), months) - CAST(moment AS DATE));
    END`;
}

/** DATEADD with the datetime first, for operands that must keep their order. */
export function addMilliseconds(type: DatetimeType): Helper {
  return psql(`add_milliseconds_${suffixOf(type)}`)`
    CREATE FUNCTION ${SELF} (moment ${type}, amount NUMERIC(18,1)) RETURNS ${type} DETERMINISTIC AS
    BEGIN
      RETURN DATEADD(MILLISECOND, amount, moment);
    END`;
}

/** Multiplies an interval by positive numbers only, since engines differ on a negative fraction of a second. */
export function addSeconds(type: DatetimeType): Helper {
  const digits = digitsOf(type);
  const second: IntervalLiteral = {
    kind: "interval",
    text: "1",
    qualifier: { start: "second", end: "second", leading: 12, fraction: digits },
  };
  return psm(`add_seconds_${suffixOf(type)}`)`
    CREATE FUNCTION ${SELF} (moment ${type}, amount ${secondsType(type)}) RETURNS ${type} DETERMINISTIC
    RETURN CASE WHEN amount < 0 THEN moment - ABS(amount) * ${second} ELSE moment + amount * ${second} END`;
}

export function cutFraction(type: TimeType, digits: number): Helper {
  return psql(`cut_${suffixOf(type)}_to_${digits}`)`
    CREATE FUNCTION ${SELF} (moment ${type}) RETURNS ${type} DETERMINISTIC AS
    DECLARE ticks BIGINT;
    BEGIN
      ticks = EXTRACT(SECOND FROM moment) * ${10n ** BigInt(type.precision)};
      RETURN DATEADD(MILLISECOND, -MOD(ticks, ${10n ** BigInt(type.precision - digits)}) * ${quotientLiteral(1000n, 10n ** BigInt(type.precision))}, moment);
    END`;
}

/** The standard's OVERLAPS, whose periods may have their ends in either order, or NULL. */
export function periodsOverlap(type: DatetimeType): Helper {
  return psql(`overlaps_${suffixOf(type)}`)`
    CREATE FUNCTION ${SELF} (start1 ${type}, end1 ${type}, start2 ${type}, end2 ${type}) RETURNS BOOLEAN DETERMINISTIC AS
    DECLARE swapped ${type};
    BEGIN
      IF (start1 IS NULL OR end1 < start1) THEN BEGIN swapped = start1; start1 = end1; end1 = swapped; END
      IF (start2 IS NULL OR end2 < start2) THEN BEGIN swapped = start2; start2 = end2; end2 = swapped; END
      RETURN (start1 > start2 AND (start1 < end2 OR end1 < end2))
        OR (start2 > start1 AND (start2 < end1 OR end2 < end1))
        OR (start1 = start2 AND (end1 <> end2 OR end1 = end2));
    END`;
}
