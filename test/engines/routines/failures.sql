-- Exceptions, handlers, and what is undone.
CREATE TABLE part (id INTEGER NOT NULL PRIMARY KEY);
CREATE TABLE journal (amount INTEGER, note VARCHAR(60));
CREATE EXCEPTION too_few 'Only @1 of @2';
CREATE EXCEPTION too_many 'Too many';
INSERT INTO part VALUES (1);
INSERT INTO part VALUES (2);
COMMIT;
SET TERM ^ ;
CREATE PROCEDURE attempt (n INTEGER) AS
BEGIN
  BEGIN
    INSERT INTO journal VALUES (:n, 'stays');
    IF (n = 1) THEN EXCEPTION too_few USING (n, 'five');
    IF (n = 2) THEN
    BEGIN
      INSERT INTO journal VALUES (:n, 'undone');
      EXCEPTION too_many 'More than ' || n;
    END
    IF (n = 3) THEN INSERT INTO part VALUES (1);
    INSERT INTO journal VALUES (:n, 'passed');
    WHEN EXCEPTION too_few DO INSERT INTO journal VALUES (:n, 'too few');
    WHEN ANY DO INSERT INTO journal VALUES (:n, 'any');
  END
  INSERT INTO journal VALUES (:n, 'after');
END^
CREATE PROCEDURE raises_again AS
BEGIN
  EXCEPTION too_many;
  WHEN ANY DO
  BEGIN
    INSERT INTO journal VALUES (10, 'undone');
    EXCEPTION;
  END
END^
CREATE PROCEDURE by_code AS
  DECLARE id INTEGER;
BEGIN
  BEGIN
    INSERT INTO part VALUES (1);
    WHEN SQLCODE -803 DO INSERT INTO journal VALUES (11, 'duplicate');
  END
  FOR SELECT id FROM part ORDER BY id INTO id DO
  BEGIN
    IF (id = 1) THEN EXCEPTION too_few;
    INSERT INTO journal VALUES (:id, 'second turn');
    WHEN EXCEPTION too_few DO CONTINUE;
  END
  BEGIN EXECUTE PROCEDURE raises_again; END
  WHEN EXCEPTION too_many DO INSERT INTO journal VALUES (12, 'outer');
END^
CREATE PROCEDURE undone_by_call AS
BEGIN
  INSERT INTO journal VALUES (13, 'undone');
  EXECUTE PROCEDURE raises_again;
  WHEN ANY DO INSERT INTO journal VALUES (13, 'handled');
END^
SET TERM ; ^
COMMIT;
EXECUTE PROCEDURE attempt 0;
EXECUTE PROCEDURE attempt 1;
EXECUTE PROCEDURE attempt 2;
EXECUTE PROCEDURE attempt 3;
EXECUTE PROCEDURE by_code;
EXECUTE PROCEDURE undone_by_call;
