import type { DatetimeType } from "../../../ast/index.js";
import { MONTHS } from "../../../eval/datetimes/reading.js";
import { type Helper, SELF } from "../../engine/index.js";
import { psm } from "./family.js";

const makeDate = psm("make_date")`
  CREATE FUNCTION ${SELF} (years INTEGER, months INTEGER, days INTEGER) RETURNS DATE DETERMINISTIC
  BEGIN
    DECLARE made DATE;
    IF years BETWEEN 1 AND 9999 AND months BETWEEN 1 AND 12 AND days BETWEEN 1 AND 31 THEN
      SET made = DATE '2000-01-01' + ((years - 2000) * 12 + months - 1) * INTERVAL '1' MONTH(6) + (days - 1) * INTERVAL '1' DAY;
    END IF;
    IF made IS NULL OR EXTRACT(DAY FROM made) <> days THEN
      SIGNAL SQLSTATE '22007' SET MESSAGE_TEXT = 'not a valid date';
    END IF;
    RETURN made;
  END`;

export const dayInThisYear = psm("date_in_this_year")`
  CREATE FUNCTION ${SELF} (months INTEGER, days INTEGER) RETURNS DATE
  RETURN ${makeDate}(EXTRACT(YEAR FROM CURRENT_DATE), months, days)`;

/** Each name is padded to the same width, so that its place gives its number. */
const MONTH_NAMES = MONTHS.map((name) => `,${name}`.padEnd(10, ".")).join("");

/**
 * Firebird's reading of a datetime. The parts are numbered: 1 to 3 are the date's in the order written,
 * then hour, minute, second and fraction. A month's name has the width 0.
 */
const readParts = psm("read_datetime")`
  CREATE FUNCTION ${SELF} (written VARCHAR(255), first_part INTEGER, last_part INTEGER) RETURNS TIMESTAMP(4)
  BEGIN
    DECLARE rest VARCHAR(256);
    DECLARE word VARCHAR(256);
    DECLARE part, width, number, digit, named, dotted, faults, ticks INTEGER DEFAULT 0;
    DECLARE value1, width1, value2, width2, value3, width3 INTEGER DEFAULT 0;
    DECLARE years, year_width, months, month_width, days, day_width, earliest INTEGER;
    DECLARE base DATE DEFAULT DATE '2000-01-01';
    IF written IS NULL THEN RETURN NULL; END IF;
    SET rest = UPPER(TRIM(written)) || '$';
    IF rest = 'NOW$' THEN RETURN LOCALTIMESTAMP(3); END IF;
    IF first_part = 1 AND rest IN ('YESTERDAY$', 'TODAY$', 'TOMORROW$') THEN
      SET days = CASE rest WHEN 'YESTERDAY$' THEN -1 WHEN 'TODAY$' THEN 0 ELSE 1 END;
      RETURN CAST(CURRENT_DATE + days * INTERVAL '1' DAY AS TIMESTAMP(4));
    END IF;
    SET part = first_part - 1;
    WHILE rest <> '$' AND faults = 0 DO
      SET part = part + 1;
      SET width = 0;
      SET number = 0;
      SET digit = POSITION(SUBSTRING(rest FROM 1 FOR 1) IN '0123456789');
      WHILE digit > 0 AND width < 5 DO
        SET number = number * 10 + digit - 1;
        SET width = width + 1;
        SET rest = SUBSTRING(rest FROM 2);
        SET digit = POSITION(SUBSTRING(rest FROM 1 FOR 1) IN '0123456789');
      END WHILE;
      IF width = 0 THEN
        SET word = ',';
        WHILE POSITION(SUBSTRING(rest FROM 1 FOR 1) IN 'ABCDEFGHIJKLMNOPQRSTUVWXYZ') > 0 DO
          SET word = word || SUBSTRING(rest FROM 1 FOR 1);
          SET rest = SUBSTRING(rest FROM 2);
        END WHILE;
        SET number = (POSITION(word IN ${MONTH_NAMES}) + 9) / 10;
        IF number = 0 OR CHAR_LENGTH(word) < 4 OR named > 0 OR part > 2 THEN SET faults = 1; END IF;
        SET named = part;
      END IF;
      IF width > 4 OR part > last_part OR (part BETWEEN 4 AND 6 AND width > 2)
        OR (part = 4 AND number > 23) OR (part IN (5, 6) AND number > 59) THEN
        SET faults = 1;
      ELSEIF part = 1 THEN SET value1 = number; SET width1 = width;
      ELSEIF part = 2 THEN SET value2 = number; SET width2 = width;
      ELSEIF part = 3 THEN SET value3 = number; SET width3 = width;
      ELSEIF part < 7 THEN SET ticks = ticks + number * CASE part WHEN 4 THEN 36000000 WHEN 5 THEN 600000 ELSE 10000 END;
      ELSE SET ticks = ticks + number * CASE width WHEN 1 THEN 1000 WHEN 2 THEN 100 WHEN 3 THEN 10 ELSE 1 END;
      END IF;
      SET rest = TRIM(LEADING FROM rest);
      IF POSITION(SUBSTRING(rest FROM 1 FOR 1) IN './-,:') > 0 THEN
        IF part < 3 AND SUBSTRING(rest FROM 1 FOR 1) = '.' THEN SET dotted = 1; END IF;
        SET rest = TRIM(LEADING FROM SUBSTRING(rest FROM 2));
        IF part = 3 AND rest = '$' THEN SET faults = 1; END IF;
      END IF;
    END WHILE;
    IF width1 > 2 THEN
      SET years = value1; SET year_width = width1;
      SET months = value2; SET month_width = width2;
      SET days = value3; SET day_width = width3;
    ELSE
      SET years = value3; SET year_width = width3;
      IF named = 2 OR (named = 0 AND dotted = 1) THEN
        SET days = value1; SET day_width = width1;
        SET months = value2; SET month_width = width2;
      ELSE
        SET months = value1; SET month_width = width1;
        SET days = value2; SET day_width = width2;
      END IF;
    END IF;
    IF faults > 0 OR part <= first_part OR part = 4 OR month_width > 2 OR day_width > 2 THEN
      SIGNAL SQLSTATE '22007' SET MESSAGE_TEXT = 'not a valid date or time';
    END IF;
    IF first_part = 1 THEN
      SET earliest = EXTRACT(YEAR FROM CURRENT_DATE) - 50;
      IF year_width = 0 THEN SET years = earliest + 50;
      ELSEIF year_width < 3 THEN SET years = earliest + MOD(years + 100 - MOD(earliest, 100), 100);
      END IF;
      SET base = ${makeDate}(years, months, days);
    END IF;
    RETURN CAST(base AS TIMESTAMP(4)) + ticks * INTERVAL '0.0001' SECOND(5,4);
  END`;

const FREE_READERS: Record<DatetimeType["family"], Helper> = {
  date: psm("to_date")`
    CREATE FUNCTION ${SELF} (written VARCHAR(255)) RETURNS DATE
    RETURN CAST(${readParts}(written, 1, 3) AS DATE)`,
  time: psm("to_time")`
    CREATE FUNCTION ${SELF} (written VARCHAR(255)) RETURNS TIME(4)
    RETURN CAST(${readParts}(written, 4, 7) AS TIME(4))`,
  timestamp: psm("to_timestamp")`
    CREATE FUNCTION ${SELF} (written VARCHAR(255)) RETURNS TIMESTAMP(4)
    RETURN ${readParts}(written, 1, 7)`,
};

/** Reads a text as Firebird does. */
export function readFreely(family: DatetimeType["family"]): Helper {
  return FREE_READERS[family];
}

const DATE_PATTERN = "[0-9]{4}#-[0-9]{1,2}#-[0-9]{1,2}";
const TIME_PATTERN = "([01]?[0-9]|2[0-3]):[0-5]?[0-9]:[0-5]?[0-9](.[0-9]*)?";

/** Lets only the standard's spelling through to a CAST that would take others too, and cuts its fraction. */
export function standardText(family: DatetimeType["family"]): Helper {
  if (family === "date") {
    return psm("standard_date")`
      CREATE FUNCTION ${SELF} (written VARCHAR(255)) RETURNS VARCHAR(255) DETERMINISTIC
      BEGIN
        IF TRIM(written) NOT SIMILAR TO ${DATE_PATTERN} ESCAPE '#' THEN
          SIGNAL SQLSTATE '22007' SET MESSAGE_TEXT = 'not a valid date';
        END IF;
        RETURN TRIM(written);
      END`;
  }
  return psm(`standard_${family}`)`
    CREATE FUNCTION ${SELF} (written VARCHAR(255), digits INTEGER) RETURNS VARCHAR(255) DETERMINISTIC
    BEGIN
      IF TRIM(written) NOT SIMILAR TO ${family === "time" ? TIME_PATTERN : `${DATE_PATTERN} ${TIME_PATTERN}`} ESCAPE '#' THEN
        SIGNAL SQLSTATE '22007' SET MESSAGE_TEXT = 'not a valid time';
      END IF;
      IF POSITION('.' IN written) > 0 THEN
        RETURN TRIM(SUBSTRING(written FROM 1 FOR POSITION('.' IN written) + digits));
      END IF;
      RETURN TRIM(written);
    END`;
}
