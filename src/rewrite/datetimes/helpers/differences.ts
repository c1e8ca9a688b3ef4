import { DATE, type DatetimeType, type TimeType } from "../../../ast/index.js";
import { type Helper, SELF } from "../../engine/index.js";
import { scaledType } from "../numbers.js";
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
  return named("MINUTE", type)`
    CREATE FUNCTION ${SELF} (earlier ${type}, later ${type}) RETURNS BIGINT DETERMINISTIC AS
    BEGIN
      RETURN ${hours(type)}(earlier, later) * 60 + EXTRACT(MINUTE FROM later) - EXTRACT(MINUTE FROM earlier);
    END`;
}

function seconds(type: DatetimeType): Helper {
  return named("SECOND", type)`
    CREATE FUNCTION ${SELF} (earlier ${type}, later ${type}) RETURNS BIGINT DETERMINISTIC AS
    BEGIN
      RETURN ${minutes(type)}(earlier, later) * 60 + FLOOR(EXTRACT(SECOND FROM later)) - FLOOR(EXTRACT(SECOND FROM earlier));
    END`;
}

/** DATEDIFF, which counts the boundaries crossed. */
export function boundariesBetween(unit: Unit, type: DatetimeType): Helper {
  return unit === "MONTH" ? months : { HOUR: hours, MINUTE: minutes, SECOND: seconds }[unit](type);
}

export function secondsBetweenTimestamps(type: TimeType): Helper {
  const time: TimeType = { ...type, family: "time" };
  return psql(`seconds_between_${suffixOf(type)}`)`
    CREATE FUNCTION ${SELF} (later ${type}, earlier ${type}) RETURNS ${scaledType(type.precision)} DETERMINISTIC AS
    BEGIN
      RETURN DATEDIFF(DAY, earlier, later) * 86400 + (CAST(later AS ${time}) - CAST(earlier AS ${time}));
    END`;
}

/** Firebird's difference of two timestamps. The whole days are set apart so that 18 digits are enough. */
export function fractionalDaysBetween(type: TimeType): Helper {
  return psql(`days_between_${suffixOf(type)}`)`
    CREATE FUNCTION ${SELF} (later ${type}, earlier ${type}) RETURNS NUMERIC(18,9) DETERMINISTIC AS
    DECLARE elapsed NUMERIC(18,4);
    DECLARE whole_days INTEGER;
    BEGIN
      elapsed = DATEDIFF(MILLISECOND, earlier, later) * 0.001;
      whole_days = TRUNC(elapsed / 86400);
      RETURN whole_days + CAST(CAST(elapsed - whole_days * 86400 AS NUMERIC(18,10)) / 86400 AS NUMERIC(18,9));
    END`;
}
