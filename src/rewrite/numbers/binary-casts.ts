// Integers as their two's complement, for a target that has no such cast.
import {
  BIGINT,
  type BinaryLiteral,
  build,
  type Cast,
  type Expression,
  type StringType,
  typeOf,
} from "../../ast/index.js";
import { show } from "../../eval/show.js";
import { type Context, helper, SELF } from "../engine/index.js";
import { constantValue } from "./constants.js";
import { evenQuotient, variable } from "./helpers.js";
import { argument, folded } from "./nodes.js";

function binaryLiteral(octets: Uint8Array): BinaryLiteral {
  return {
    kind: "binaryString",
    hex: show(octets),
    type: { family: "binary", form: "fixed", length: octets.length },
  };
}

const ALL_OCTETS = binaryLiteral(Uint8Array.from({ length: 256 }, (_, index) => index));

const integerOf = helper("equisql_binary_to_integer")`
  CREATE FUNCTION ${SELF} (octet_string VARBINARY(64)) RETURNS BIGINT DETERMINISTIC
  BEGIN
    DECLARE amount BIGINT DEFAULT 0;
    DECLARE octet INTEGER;
    DECLARE done INTEGER DEFAULT 0;
    IF octet_string IS NULL THEN RETURN NULL; END IF;
    WHILE done < OCTET_LENGTH(octet_string) DO
      SET done = done + 1;
      SET octet = POSITION(SUBSTRING(octet_string FROM done FOR 1) IN ${ALL_OCTETS}) - 1;
      IF done = 1 AND octet > 127 THEN SET amount = -1; END IF;
      SET amount = amount * 256 + octet;
    END WHILE;
    RETURN amount;
  END`;

const octetsOf = helper("equisql_integer_to_binary")`
  CREATE FUNCTION ${SELF} (amount BIGINT, octet_count INTEGER) RETURNS VARBINARY(64) DETERMINISTIC
  BEGIN
    DECLARE octet_string VARBINARY(64) DEFAULT X'';
    DECLARE rest BIGINT;
    DECLARE octet INTEGER DEFAULT 0;
    IF amount IS NULL THEN RETURN NULL; END IF;
    SET rest = amount;
    WHILE OCTET_LENGTH(octet_string) < octet_count DO
      SET octet = MOD(MOD(rest, 256) + 256, 256);
      SET octet_string = SUBSTRING(${ALL_OCTETS} FROM octet + 1 FOR 1) || octet_string;
      SET rest = rest - octet;
      SET rest = ${evenQuotient(variable("rest", BIGINT), build.integer(256))};
    END WHILE;
    IF rest <> CASE WHEN octet > 127 THEN -1 ELSE 0 END THEN
      SIGNAL SQLSTATE '22003' SET MESSAGE_TEXT = 'numeric value out of range';
    END IF;
    RETURN octet_string;
  END`;

export function fromBits(cast: Cast, context: Context): Expression {
  return {
    ...cast,
    operand: folded(cast, context) ?? context.call(integerOf, cast.operand),
    rounding: undefined,
  };
}

export function toBits(cast: Cast, to: StringType, context: Context): Expression {
  const value = constantValue(cast, context);
  if (value instanceof Uint8Array) return { ...cast, operand: binaryLiteral(value) };
  const from = typeOf(cast.operand);
  const natural = from.family === "exact" && from.bits ? from.bits / 8 : 8;
  const length = to.form === "fixed" ? to.length : Math.min(to.length, natural);
  const octets = context.call(octetsOf, argument(cast.operand, BIGINT, context), build.integer(length));
  return {
    ...cast,
    operand: context.as(octets, { ...to, form: to.form === "fixed" ? "fixed" : "varying", length }),
  };
}
