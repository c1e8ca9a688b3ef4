import { helper, SELF } from "../engine/index.js";
import { numberLiteral } from "./nodes.js";

export const PI = numberLiteral(Math.PI);

export const sign = helper("equisql_sign")`
  CREATE FUNCTION ${SELF} (amount DOUBLE PRECISION) RETURNS SMALLINT DETERMINISTIC
  RETURN CASE WHEN amount > 0 THEN 1 WHEN amount < 0 THEN -1 WHEN amount = 0 THEN 0 END`;

export const logarithm = helper("equisql_log")`
  CREATE FUNCTION ${SELF} (base DOUBLE PRECISION, amount DOUBLE PRECISION) RETURNS DOUBLE PRECISION DETERMINISTIC
  RETURN LN(amount) / LN(base)`;

export const atan2 = helper("equisql_atan2")`
  CREATE FUNCTION ${SELF} (y DOUBLE PRECISION, x DOUBLE PRECISION) RETURNS DOUBLE PRECISION DETERMINISTIC
  RETURN CASE
    WHEN x = 0 THEN y / ABS(y) * ${PI} / 2
    WHEN x > 0 THEN ATAN(y / x)
    WHEN y < 0 THEN ATAN(y / x) - ${PI}
    ELSE ATAN(y / x) + ${PI}
  END`;

export const asinh = helper("equisql_asinh")`
  CREATE FUNCTION ${SELF} (x DOUBLE PRECISION) RETURNS DOUBLE PRECISION DETERMINISTIC
  RETURN CASE WHEN x < 0 THEN -LN(SQRT(x * x + 1) - x) ELSE LN(SQRT(x * x + 1) + x) END`;

export const acosh = helper("equisql_acosh")`
  CREATE FUNCTION ${SELF} (x DOUBLE PRECISION) RETURNS DOUBLE PRECISION DETERMINISTIC
  RETURN LN(x + SQRT(x - 1) * SQRT(x + 1))`;

export const atanh = helper("equisql_atanh")`
  CREATE FUNCTION ${SELF} (x DOUBLE PRECISION) RETURNS DOUBLE PRECISION DETERMINISTIC
  RETURN LN((1 + x) / (1 - x)) / 2`;

export const widthBucket = helper("equisql_width_bucket")`
  CREATE FUNCTION ${SELF} (amount DOUBLE PRECISION, low DOUBLE PRECISION, high DOUBLE PRECISION, buckets INTEGER)
  RETURNS INTEGER DETERMINISTIC
  BEGIN
    DECLARE passed DOUBLE PRECISION;
    IF buckets <= 0 THEN SIGNAL SQLSTATE '2201G' SET MESSAGE_TEXT = 'there must be at least one bucket'; END IF;
    SET passed = buckets * (amount - low) / (high - low);
    IF passed < 0 THEN RETURN 0; END IF;
    IF passed >= buckets THEN RETURN buckets + 1; END IF;
    RETURN CAST(FLOOR(passed) AS INTEGER) + 1;
  END`;
