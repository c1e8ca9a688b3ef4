// Helpers that give back their operand, or fail as the source would.
import { SELF } from "../engine/index.js";
import { stringHelper } from "./string-helper.js";

/** Shortens a string by its padding only. */
export const FIT = stringHelper(
  "equisql_fit",
  ({ define, type }) => define`
    CREATE FUNCTION ${SELF} (s ${type}, longest INTEGER) RETURNS ${type} DETERMINISTIC
    BEGIN
      IF CHAR_LENGTH(TRIM(TRAILING FROM s)) > longest THEN
        SIGNAL SQLSTATE '22001' SET MESSAGE_TEXT = 'string data, right truncation';
      END IF;
      RETURN SUBSTRING(s FROM 1 FOR longest);
    END`,
);

export const SIZED = stringHelper(
  "equisql_sized",
  ({ define, type }) => define`
    CREATE FUNCTION ${SELF} (s ${type}, shortest INTEGER, longest INTEGER) RETURNS ${type} DETERMINISTIC
    BEGIN
      IF CHAR_LENGTH(s) < shortest OR CHAR_LENGTH(s) > longest THEN
        SIGNAL SQLSTATE '22026' SET MESSAGE_TEXT = 'string data, length mismatch';
      END IF;
      RETURN s;
    END`,
);
