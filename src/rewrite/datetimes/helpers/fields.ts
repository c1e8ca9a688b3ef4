import type { DatetimeLiteral, DatetimeType, PeriodEdge, TimeType } from "../../../ast/index.js";
import { MONTHS_IN } from "../../../eval/datetimes/fields.js";
import { type Helper, SELF } from "../../engine/index.js";
import { secondsType } from "../numbers.js";
import { psql, suffixOf } from "./family.js";

/** 2 January 2000 was a Sunday, and 110,000 weeks keep the count from being negative. */
export const weekday = psql("weekday")`
  CREATE FUNCTION ${SELF} (moment DATE) RETURNS SMALLINT DETERMINISTIC AS
  BEGIN
    RETURN CAST(MOD(moment - DATE '2000-01-02' + 770000, 7) AS SMALLINT);
  END`;

export const yearday = psql("yearday")`
  CREATE FUNCTION ${SELF} (moment DATE) RETURNS SMALLINT DETERMINISTIC AS
  BEGIN
    RETURN moment - DATEADD(YEAR, EXTRACT(YEAR FROM moment) - 2000, DATE '2000-01-01');
  END`;

export const isoWeek = psql("iso_week")`
  CREATE FUNCTION ${SELF} (moment DATE) RETURNS SMALLINT DETERMINISTIC AS
  DECLARE thursday DATE;
  BEGIN
    thursday = moment + (3 - MOD(EXTRACT(WEEKDAY FROM moment) + 6, 7));
    RETURN EXTRACT(YEARDAY FROM thursday) / 7 + 1;
  END`;

/** The second with its fraction, without EXTRACT(SECOND). */
export function secondOf(type: TimeType): Helper {
  return psql(`second_${suffixOf(type)}`)`
    CREATE FUNCTION ${SELF} (moment ${type}) RETURNS ${secondsType(type, "day")} DETERMINISTIC AS
    BEGIN
      RETURN moment - TIME '00:00:00' - EXTRACT(HOUR FROM moment) * 3600 - EXTRACT(MINUTE FROM moment) * 60;
    END`;
}

const FIRST_OF_JANUARY: DatetimeLiteral = { kind: "datetime", word: "DATE", text: "2000-01-01" };
/** DATEADD turns it into the last day of any month. */
const LAST_OF_JANUARY: DatetimeLiteral = { ...FIRST_OF_JANUARY, text: "2000-01-31" };

export function periodEdge({ edge, period }: PeriodEdge, type: DatetimeType): Helper {
  const isLast = edge === "LAST_DAY";
  const named = psql(`${period.toLowerCase()}_${isLast ? "end" : "start"}_${suffixOf(type)}`);
  if (period === "WEEK") {
    return named`
      CREATE FUNCTION ${SELF} (moment ${type}) RETURNS ${type} DETERMINISTIC AS
      BEGIN
        RETURN moment + (${isLast ? 6 : 0} - EXTRACT(WEEKDAY FROM moment));
      END`;
  }
  const length = MONTHS_IN[period];
  return named`
    CREATE FUNCTION ${SELF} (moment ${type}) RETURNS ${type} DETERMINISTIC AS
    DECLARE months INTEGER;
    BEGIN
      months = (EXTRACT(YEAR FROM moment) - 2000) * 12 + (EXTRACT(MONTH FROM moment) - 1) / ${length} * ${length};
      RETURN moment + (DATEADD(MONTH, months + ${isLast ? length - 1 : 0}, ${isLast ? LAST_OF_JANUARY : FIRST_OF_JANUARY}) - CAST(moment AS DATE));
    END`;
}
