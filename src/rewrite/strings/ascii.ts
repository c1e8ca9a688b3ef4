// Characters and their codes, on targets that have no function for either.
import { build, type StringType } from "../../ast/index.js";
import { UNICODE } from "../../dialects/character-sets.js";
import { textOf } from "../../eval/strings/units.js";
import { helper, SELF } from "../engine/index.js";
import { literalFor } from "./operands.js";
import { stringHelper } from "./string-helper.js";

/** The codes from 1 on, so that a character's position is its code. Not every target's text can hold code 0. */
function codesTo(last: number): number[] {
  return Array.from({ length: last }, (_, index) => index + 1);
}

const ASCII = build.string(textOf(codesTo(0x7f)));
const LATIN1 = build.string(textOf(codesTo(0xff)));
const OCTETS = literalFor(Uint8Array.from(codesTo(0xff)));

function otherFamily({ family, form, length }: StringType): StringType {
  return family === "text"
    ? { family: "binary", form, length }
    : { family: "text", form, length, characterSet: UNICODE };
}

export const ASCII_OCTETS = stringHelper(
  "equisql_ascii_octets",
  ({ define, type }) => define`
    CREATE FUNCTION ${SELF} (s ${type}) RETURNS ${otherFamily(type)} DETERMINISTIC
    BEGIN
      DECLARE done ${otherFamily(type)};
      DECLARE place INTEGER DEFAULT 1;
      DECLARE code INTEGER;
      IF s IS NULL THEN RETURN NULL; END IF;
      SET done = X'';
      WHILE place <= CHAR_LENGTH(s) DO
        SET code = POSITION(SUBSTRING(s FROM place FOR 1) IN ${ASCII});
        IF code = 0 THEN SET done = NULL; END IF;
        SET done = done || SUBSTRING(${OCTETS} FROM code FOR 1);
        SET place = place + 1;
      END WHILE;
      IF done IS NULL THEN SIGNAL SQLSTATE '22021' SET MESSAGE_TEXT = 'not an ASCII character'; END IF;
      RETURN done;
    END`,
);

export const ASCII_TEXT = stringHelper(
  "equisql_ascii_text",
  ({ define, type }) => define`
    CREATE FUNCTION ${SELF} (s ${type}) RETURNS ${otherFamily(type)} DETERMINISTIC
    BEGIN
      DECLARE done ${otherFamily(type)};
      DECLARE place INTEGER DEFAULT 1;
      DECLARE code INTEGER;
      IF s IS NULL THEN RETURN NULL; END IF;
      SET done = '';
      WHILE place <= OCTET_LENGTH(s) DO
        SET code = POSITION(SUBSTRING(s FROM place FOR 1) IN ${OCTETS});
        IF code NOT BETWEEN 1 AND 127 THEN SET done = NULL; END IF;
        SET done = done || SUBSTRING(${ASCII} FROM code FOR 1);
        SET place = place + 1;
      END WHILE;
      IF done IS NULL THEN SIGNAL SQLSTATE '22021' SET MESSAGE_TEXT = 'not an ASCII character'; END IF;
      RETURN done;
    END`,
);

/** The Latin-1 character of a code from 1 to 255. */
export const CHARACTER = helper("equisql_character")`
  CREATE FUNCTION ${SELF} (code INTEGER) RETURNS NCHAR(1) DETERMINISTIC
  BEGIN
    IF code NOT BETWEEN 1 AND 255 THEN SIGNAL SQLSTATE '22003' SET MESSAGE_TEXT = 'not a character code'; END IF;
    RETURN SUBSTRING(${LATIN1} FROM code FOR 1);
  END`;

/** The first octet, or the Latin-1 code of the first character; 0 for an empty string. */
export const FIRST_CODE = stringHelper(
  "equisql_first_code",
  ({ define, type }) => define`
    CREATE FUNCTION ${SELF} (s ${type}, highest INTEGER) RETURNS INTEGER DETERMINISTIC
    BEGIN
      DECLARE code INTEGER;
      IF CHAR_LENGTH(s) = 0 THEN RETURN 0; END IF;
      SET code = POSITION(SUBSTRING(s FROM 1 FOR 1) IN ${type.family === "text" ? LATIN1 : OCTETS});
      IF code NOT BETWEEN ${type.family === "text" ? 1 : 0} AND highest THEN
        SIGNAL SQLSTATE '22021' SET MESSAGE_TEXT = 'character not in repertoire';
      END IF;
      RETURN code;
    END`,
);
