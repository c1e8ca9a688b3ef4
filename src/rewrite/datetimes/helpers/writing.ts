import { type DatetimeType, type TimeType, varchar } from "../../../ast/index.js";
import { SHORT_MONTHS } from "../../../eval/datetimes/writing.js";
import { type Helper, SELF } from "../../engine/index.js";
import { psql, suffixOf } from "./family.js";

/** The fields are set side by side in one integer, whose leading 1 keeps their zeros. */
function timeText(type: TimeType): Helper {
  return psql(`text_${suffixOf(type)}`)`
    CREATE FUNCTION ${SELF} (moment ${type}) RETURNS ${varchar(9 + type.precision)} DETERMINISTIC AS
    DECLARE packed BIGINT;
    DECLARE digits VARCHAR(20);
    BEGIN
      packed = (1000000 + EXTRACT(HOUR FROM moment) * 10000 + EXTRACT(MINUTE FROM moment) * 100) * ${10 ** type.precision}
        + CAST(EXTRACT(SECOND FROM moment) * ${10 ** type.precision} AS BIGINT);
      digits = CAST(packed AS VARCHAR(20));
      RETURN SUBSTRING(digits FROM 2 FOR 2) || ':' || SUBSTRING(digits FROM 4 FOR 2) || ':' || SUBSTRING(digits FROM 6 FOR 2)
        || ${type.precision > 0 ? "." : ""} || SUBSTRING(digits FROM 8);
    END`;
}

/** A time or a timestamp with each field padded and every digit of its fraction. */
export function isoText(type: DatetimeType): Helper {
  const time = { ...type, family: "time" } as TimeType;
  if (type.family === "time") return timeText(time);
  return psql(`text_${suffixOf(type)}`)`
    CREATE FUNCTION ${SELF} (moment ${type}) RETURNS ${varchar(20 + time.precision)} DETERMINISTIC AS
    BEGIN
      RETURN CAST(CAST(moment AS DATE) AS VARCHAR(10)) || ' ' || ${timeText(time)}(CAST(moment AS ${time}));
    END`;
}

/** A timestamp as SQL dialect 1 writes it. */
export const dayMonthYearText = psql("dialect1_text")`
  CREATE FUNCTION ${SELF} (moment TIMESTAMP) RETURNS VARCHAR(25) DETERMINISTIC AS
  DECLARE iso VARCHAR(24);
  DECLARE written VARCHAR(25);
  BEGIN
    iso = CAST(moment AS VARCHAR(24));
    written = SUBSTRING(iso FROM 9 FOR 2) || '-' || SUBSTRING(${SHORT_MONTHS} FROM EXTRACT(MONTH FROM moment) * 3 - 2 FOR 3)
      || '-' || SUBSTRING(iso FROM 1 FOR 4);
    IF (CAST(moment AS TIME) > TIME '00:00:00') THEN
      written = written || ' ' || CAST(EXTRACT(HOUR FROM moment) AS VARCHAR(6)) || SUBSTRING(iso FROM 14);
    RETURN written;
  END`;
