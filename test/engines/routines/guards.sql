CREATE DOMAIN positive AS INTEGER CHECK (VALUE > 0);
CREATE TABLE journal (amount INTEGER, note VARCHAR(30));
SET TERM ^ ;
CREATE PROCEDURE logged (amount INTEGER) RETURNS (k INTEGER) AS
BEGIN
  INSERT INTO journal VALUES (:amount, 'called');
  k = amount;
  SUSPEND;
END^
CREATE PROCEDURE same (n INTEGER) RETURNS (k INTEGER) AS BEGIN k = n; SUSPEND; END^
CREATE PROCEDURE forgetful (n INTEGER) RETURNS (k INTEGER NOT NULL) AS BEGIN IF (n = 1) THEN k = 1; END^
CREATE PROCEDURE guards (zero INTEGER) AS
  DECLARE kept positive = 4;
  DECLARE n INTEGER;
BEGIN
  IF (zero <> 0 AND EXISTS (SELECT 1 FROM same(1 / :zero))) THEN n = 1;
  IF (zero = 0 OR EXISTS (SELECT 1 FROM logged(1))) THEN INSERT INTO journal VALUES (2, 'or');
  IF (zero = 0) THEN INSERT INTO journal VALUES (3, 'first');
  ELSE IF (EXISTS (SELECT 1 FROM logged(4))) THEN n = 1;
  IF (zero = 1) THEN n = 1;
  ELSE IF (EXISTS (SELECT 1 FROM logged(5))) THEN INSERT INTO journal VALUES (6, 'second');
  BEGIN
    kept = zero;
    WHEN ANY DO INSERT INTO journal VALUES (:kept, 'kept');
  END
  BEGIN
    EXECUTE PROCEDURE forgetful(0) RETURNING_VALUES n;
    WHEN ANY DO INSERT INTO journal VALUES (7, 'no value');
  END
END^
SET TERM ; ^
COMMIT;
EXECUTE PROCEDURE guards(0);
