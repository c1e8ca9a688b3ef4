import { DATE, type DatetimeType, decimal, type TimeType } from "../../../ast/index.js";
import { type Helper, SELF } from "../../engine/index.js";
import { secondsType } from "../numbers.js";
import { psql, suffixOf } from "./family.js";

type Unit = "MONTH" | "HOUR" | "MINUTE" | "SECOND";

function named(unit: Unit, type: DatetimeType): ReturnType<typeof psql> {
  return psql(`datediff_${unit.toLowerCase()}_${suffixOf(type)}`);
}

const months = named("MONTH", DATE)`
  CREATE FUNCTION ${SELF} (earlier DATE, later DATE) RETURNS BIGINT DETERMINISTIC AS
  BEGIN
    RETURN DATEDIFF(MONTH, earlier, later);
  END`;

function hours(type: DatetimeType): Helper {
  if (type.family === "time") {
    return named("HOUR", type)`
      CREATE FUNCTION ${SELF} (earlier ${type}, later ${type}) RETURNS BIGINT DETERMINISTIC AS
      BEGIN
        RETURN EXTRACT(HOUR FROM later) - EXTRACT(HOUR FROM earlier);
      END`;
  }
  return named("HOUR", type)`
    CREATE FUNCTION ${SELF} (earlier ${type}, later ${type}) RETURNS BIGINT DETERMINISTIC AS
    BEGIN
      RETURN DATEDIFF(DAY, earlier, later) * 24 + EXTRACT(HOUR FROM later) - EXTRACT(HOUR FROM earlier);
    END`;
}

function minutes(type: DatetimeType): Helper {
  if (type.family === "time") {
    return named("MINUTE", type)`
      CREATE FUNCTION ${SELF} (earlier ${type}, later ${type}) RETURNS BIGINT DETERMINISTIC AS
      BEGIN
        RETURN (EXTRACT(HOUR FROM later) - EXTRACT(HOUR FROM earlier)) * 60
          + EXTRACT(MINUTE FROM later) - EXTRACT(MINUTE FROM earlier);
      END`;
  }
  return named("MINUTE", type)`
    CREATE FUNCTION ${SELF} (earlier ${type}, later ${type}) RETURNS BIGINT DETERMINISTIC AS
    BEGIN
      RETURN (DATEDIFF(DAY, earlier, later) * 24 + EXTRACT(HOUR FROM later) - EXTRACT(HOUR FROM earlier)) * 60
        + EXTRACT(MINUTE FROM later) - EXTRACT(MINUTE FROM earlier);
    END`;
}

function seconds(type: DatetimeType): Helper {
  if (type.family === "time") {
    return named("SECOND", type)`
      CREATE FUNCTION ${SELF} (earlier ${type}, later ${type}) RETURNS BIGINT DETERMINISTIC AS
      BEGIN
        RETURN (EXTRACT(HOUR FROM later) - EXTRACT(HOUR FROM earlier)) * 3600
          + (EXTRACT(MINUTE FROM later) - EXTRACT(MINUTE FROM earlier)) * 60
          + FLOOR(EXTRACT(SECOND FROM later)) - FLOOR(EXTRACT(SECOND FROM earlier));
      END`;
  }
  return named("SECOND", type)`
    CREATE FUNCTION ${SELF} (earlier ${type}, later ${type}) RETURNS BIGINT DETERMINISTIC AS
    BEGIN
      RETURN (DATEDIFF(DAY, earlier, later) * 24 + EXTRACT(HOUR FROM later) - EXTRACT(HOUR FROM earlier)) * 3600
        + (EXTRACT(MINUTE FROM later) - EXTRACT(MINUTE FROM earlier)) * 60
        + FLOOR(EXTRACT(SECOND FROM later)) - FLOOR(EXTRACT(SECOND FROM earlier));
    END`;
}

/** DATEDIFF, which counts the boundaries crossed. */
export function boundariesBetween(unit: Unit, type: DatetimeType): Helper {
  return unit === "MONTH" ? months : { HOUR: hours, MINUTE: minutes, SECOND: seconds }[unit](type);
}

export function secondsBetweenTimestamps(type: TimeType): Helper {
  const time: TimeType = { ...type, family: "time" };
  return psql(`seconds_between_${suffixOf(type)}`)`
    CREATE FUNCTION ${SELF} (later ${type}, earlier ${type}) RETURNS ${secondsType(type)} DETERMINISTIC AS
    BEGIN
      RETURN DATEDIFF(DAY, earlier, later) * 86400 + (CAST(later AS ${time}) - CAST(earlier AS ${time}));
    END`;
}

/**
 * Firebird's difference of two timestamps. A ten-thousandth of a second is 125/108 of a billionth of a day,
 * and half of 108 is added to round away from zero.
 */
export function fractionalDaysBetween(type: TimeType): Helper {
  const time: TimeType = { ...type, family: "time" };
  return psql(`days_between_${suffixOf(type)}`)`
    CREATE FUNCTION ${SELF} (later ${type}, earlier ${type}) RETURNS ${decimal(16, 9)} DETERMINISTIC AS
    DECLARE whole_days INTEGER;
    DECLARE ticks INTEGER;
    DECLARE billionths INTEGER;
    BEGIN
      whole_days = CAST(later AS DATE) - CAST(earlier AS DATE);
      ticks = (CAST(later AS ${time}) - CAST(earlier AS ${time})) * 10000;
      IF (ticks < 0) THEN BEGIN
        whole_days = whole_days - 1;
        ticks = ticks + 864000000;
      END
      billionths = (ticks * 125 + CASE WHEN whole_days < 0 THEN 53 ELSE 54 END) / 108;
      RETURN whole_days + billionths * 0.000000001;
    END`;
}
