// Helpers that give back their operand, or fail as the source would.
import type { Expression } from "../../ast/index.js";
import { type Context, helper, SELF } from "../engine/index.js";
import { asInteger, leastOf } from "./operands.js";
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

const AT_LEAST = helper("equisql_at_least")`
  CREATE FUNCTION ${SELF} (n INTEGER, lowest INTEGER) RETURNS INTEGER DETERMINISTIC
  BEGIN
    IF n < lowest THEN
      SIGNAL SQLSTATE '22011' SET MESSAGE_TEXT = 'position or length out of range';
    END IF;
    RETURN n;
  END`;

/** The count, made to fail below `lowest` unless it cannot be there. */
export function atLeast(count: Expression, lowest: number, context: Context): Expression {
  if (leastOf(count, context) >= lowest) return count;
  return context.call(AT_LEAST, asInteger(count, context), context.sql`${lowest}`);
}
