// Helper functions between text and numbers or booleans.
import { BIGINT, build, type ExactType, type Expression, INTEGER, varchar } from "../../ast/index.js";
import { type Helper, helper, SELF } from "../engine/index.js";
import { type Cut, variable } from "./helpers.js";

export const NUMBER_TEXT = varchar(100);

/** A CAST of text that is known to be a whole number. */
function textAs(name: string, type: ExactType): Expression {
  return build.cast(variable(name, NUMBER_TEXT), type);
}

/**
 * Reads a number as a whole number of units of its last wanted decimal. The two kinds share no function,
 * which would come to call itself when the output is translated again.
 */
export function parsing(cut: Cut): Helper {
  const [name, roundsFrom] = cut === "truncate" ? ["truncated", 10] : ["rounded", 5];
  return helper(`equisql_parse_${name}`)`
  CREATE FUNCTION ${SELF} (written ${NUMBER_TEXT}, decimals INTEGER) RETURNS BIGINT DETERMINISTIC
  BEGIN
    DECLARE digits VARCHAR(130);
    DECLARE exponent ${NUMBER_TEXT} DEFAULT '0';
    DECLARE prefix VARCHAR(2) DEFAULT '0';
    DECLARE mark INTEGER;
    DECLARE kept INTEGER;
    DECLARE carry INTEGER DEFAULT 0;
    IF CAST(written AS DOUBLE PRECISION) IS NULL THEN RETURN NULL; END IF;
    SET digits = UPPER(TRIM(written));
    IF SUBSTRING(digits FROM 1 FOR 1) = '-' THEN SET prefix = '-0'; END IF;
    IF SUBSTRING(digits FROM 1 FOR 1) IN ('-', '+') THEN SET digits = SUBSTRING(digits FROM 2); END IF;
    SET mark = POSITION('E' IN digits);
    IF mark > 0 THEN
      SET exponent = SUBSTRING(digits FROM mark + 1);
      SET digits = SUBSTRING(digits FROM 1 FOR mark - 1);
    END IF;
    SET mark = POSITION('.' IN digits || '.');
    SET kept = mark - 1 + decimals + ${textAs("exponent", INTEGER)};
    IF kept < 0 THEN RETURN 0; END IF;
    SET digits = SUBSTRING(digits FROM 1 FOR mark - 1) || SUBSTRING(digits FROM mark + 1) || '00000000000000000000';
    IF POSITION(SUBSTRING(digits FROM kept + 1 FOR 1) IN '123456789') >= ${roundsFrom} THEN
      SET carry = CASE WHEN prefix = '0' THEN 1 ELSE -1 END;
    END IF;
    SET digits = prefix || SUBSTRING(digits FROM 1 FOR kept);
    RETURN ${textAs("digits", BIGINT)} + carry;
  END`;
}

export const withLeadingZero = helper("equisql_decimal_text")`
  CREATE FUNCTION ${SELF} (written ${NUMBER_TEXT}, decimals INTEGER) RETURNS ${NUMBER_TEXT} DETERMINISTIC
  BEGIN
    DECLARE digits ${NUMBER_TEXT};
    SET digits = TRIM(written);
    IF SUBSTRING(digits FROM 1 FOR 1) = '.' THEN SET digits = '0' || digits; END IF;
    IF SUBSTRING(digits FROM 1 FOR 2) = '-.' THEN SET digits = '-0' || SUBSTRING(digits FROM 2); END IF;
    IF POSITION('.' IN digits) = 0 THEN SET digits = digits || '.'; END IF;
    WHILE CHAR_LENGTH(digits) - POSITION('.' IN digits) < decimals DO
      SET digits = digits || '0';
    END WHILE;
    RETURN digits;
  END`;

/** Lays out a float's text, in any spelling, with so many digits as C's `%#.*g` does. */
export const withFixedDigits = helper("equisql_float_text")`
  CREATE FUNCTION ${SELF} (written ${NUMBER_TEXT}, wanted INTEGER) RETURNS ${NUMBER_TEXT} DETERMINISTIC
  BEGIN
    DECLARE digits VARCHAR(130);
    DECLARE exponent ${NUMBER_TEXT} DEFAULT '0';
    DECLARE prefix VARCHAR(1) DEFAULT '';
    DECLARE mark INTEGER;
    DECLARE place INTEGER;
    DECLARE figures BIGINT;
    IF written IS NULL THEN RETURN NULL; END IF;
    SET digits = UPPER(TRIM(written));
    IF SUBSTRING(digits FROM 1 FOR 1) = '-' THEN
      SET prefix = '-';
      SET digits = SUBSTRING(digits FROM 2);
    END IF;
    SET mark = POSITION('E' IN digits);
    IF mark > 0 THEN
      SET exponent = SUBSTRING(digits FROM mark + 1);
      SET digits = SUBSTRING(digits FROM 1 FOR mark - 1);
    END IF;
    SET mark = POSITION('.' IN digits || '.');
    SET digits = SUBSTRING(digits FROM 1 FOR mark - 1) || SUBSTRING(digits FROM mark + 1);
    SET place = ${textAs("exponent", INTEGER)};
    SET place = place + mark - 2 - CHAR_LENGTH(digits) + CHAR_LENGTH(TRIM(LEADING '0' FROM digits));
    SET digits = TRIM(LEADING '0' FROM digits);
    IF CHAR_LENGTH(digits) = 0 THEN RETURN '0.' || SUBSTRING('000000000000000' FROM 1 FOR wanted - 1); END IF;
    SET digits = SUBSTRING(digits || '00000000000000000' FROM 1 FOR wanted + 1);
    SET figures = ${textAs("digits", BIGINT)} + 5;
    SET digits = CAST(figures AS VARCHAR(20));
    SET place = place + CHAR_LENGTH(digits) - wanted - 1;
    SET digits = SUBSTRING(digits FROM 1 FOR wanted);
    IF place BETWEEN 0 AND wanted - 1 THEN
      RETURN prefix || SUBSTRING(digits FROM 1 FOR place + 1) || '.' || SUBSTRING(digits FROM place + 2);
    END IF;
    IF place BETWEEN -4 AND -1 THEN RETURN prefix || SUBSTRING('0.000' FROM 1 FOR 1 - place) || digits; END IF;
    SET exponent = CAST(ABS(place) AS VARCHAR(20));
    IF ABS(place) < 10 THEN SET exponent = '0' || exponent; END IF;
    RETURN prefix || SUBSTRING(digits FROM 1 FOR 1) || '.' || SUBSTRING(digits FROM 2)
      || CASE WHEN place < 0 THEN 'e-' ELSE 'e+' END || exponent;
  END`;

export const parsingBoolean = helper("equisql_parse_boolean")`
  CREATE FUNCTION ${SELF} (written ${NUMBER_TEXT}) RETURNS BOOLEAN DETERMINISTIC
  BEGIN
    IF UPPER(TRIM(written)) NOT IN ('TRUE', 'FALSE') THEN
      SIGNAL SQLSTATE '22018' SET MESSAGE_TEXT = 'the text is not a truth value';
    END IF;
    RETURN CASE UPPER(TRIM(written)) WHEN 'TRUE' THEN TRUE WHEN 'FALSE' THEN FALSE END;
  END`;
