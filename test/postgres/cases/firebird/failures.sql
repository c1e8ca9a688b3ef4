-- Exceptions, handlers, and what they undo.
CREATE TABLE entry (id INTEGER NOT NULL PRIMARY KEY, note VARCHAR(20));
CREATE TABLE child (id INTEGER NOT NULL REFERENCES entry);
CREATE DOMAIN positive AS INTEGER DEFAULT 7 NOT NULL CHECK (VALUE > 0);
CREATE EXCEPTION too_big 'Too big: @1';
CREATE EXCEPTION too_small 'Too small';
SET TERM ^ ;
CREATE PROCEDURE add_three (base INTEGER) AS
BEGIN
  INSERT INTO entry VALUES (:base, 'first');
  IF (base > 0) THEN
  BEGIN
    INSERT INTO entry VALUES (:base + 1, 'second');
    INSERT INTO entry VALUES (:base, 'twice');
  END
  INSERT INTO entry VALUES (:base + 2, 'third');
  WHEN SQLCODE -803 DO INSERT INTO entry VALUES (:base + 5, 'caught');
END^
EXECUTE PROCEDURE add_three(10)^
SELECT * FROM entry ORDER BY id^ -- expect: 10 | first ; 15 | caught
CREATE PROCEDURE sorted (n INTEGER) RETURNS (outcome VARCHAR(30)) AS
DECLARE message VARCHAR(10);
BEGIN
  outcome = '';
  BEGIN
    IF (n = 1) THEN EXCEPTION too_big USING (n);
    IF (n = 2) THEN EXCEPTION too_small message;
    IF (n = 3) THEN INSERT INTO child VALUES (99);
    IF (n = 4) THEN n = n / 0;
    IF (n = 5) THEN SELECT id FROM entry INTO n;
    IF (n = 6) THEN n = CAST(outcome || 'x' AS INTEGER);
    IF (n = 7) THEN INSERT INTO child VALUES (NULL);
    WHEN EXCEPTION too_big, EXCEPTION too_small DO outcome = 'own';
    WHEN GDSCODE foreign_key DO outcome = 'key';
    WHEN SQLSTATE '22012' DO outcome = 'zero';
    WHEN SQLCODE -811 DO outcome = 'many';
    WHEN SQLCODE -413 DO outcome = 'text';
    WHEN ANY DO outcome = outcome || '+any';
  END
  SUSPEND;
END^
SELECT s.outcome FROM (SELECT 0 n FROM RDB$DATABASE UNION SELECT 1 FROM RDB$DATABASE UNION SELECT 2 FROM RDB$DATABASE) t LEFT JOIN sorted(t.n) s ON TRUE ORDER BY t.n^ -- expect:  ; own+any ; own+any
SELECT * FROM sorted(3)^ -- expect: key+any
SELECT * FROM sorted(4)^ -- expect: zero+any
SELECT * FROM sorted(5)^ -- expect: many+any
SELECT * FROM sorted(6)^ -- expect: text+any
SELECT * FROM sorted(7)^ -- expect: +any
CREATE PROCEDURE again AS
BEGIN
  INSERT INTO entry VALUES (50, 'lost');
  EXCEPTION too_small;
  WHEN ANY DO EXCEPTION;
END^
EXECUTE PROCEDURE again^ -- expect: error
EXECUTE BLOCK AS
DECLARE i INTEGER = 8;
BEGIN
  WHILE (i < 12) DO
  BEGIN
    i = i + 1;
    INSERT INTO entry VALUES (:i, 'loop');
    INSERT INTO child VALUES (:i + 1);
    WHEN ANY DO CONTINUE;
  END
END^
SELECT id FROM entry ORDER BY id^ -- expect: 9 ; 10 ; 11 ; 12 ; 15
SELECT id FROM child ORDER BY id^ -- expect: 10
CREATE FUNCTION lowered (step positive) RETURNS INTEGER AS
DECLARE n positive;
BEGIN
  n = n - step;
  RETURN n;
END^
SELECT lowered(2) FROM RDB$DATABASE^ -- expect: 5
SELECT lowered(7) FROM RDB$DATABASE^ -- expect: error
SELECT lowered(NULL) FROM RDB$DATABASE^ -- expect: error
CREATE PROCEDURE filled (n INTEGER) RETURNS (a positive, b INTEGER NOT NULL) AS
BEGIN
  IF (n < 2) THEN b = n;
  IF (n = 0) THEN a = n;
  SUSPEND;
END^
SELECT * FROM filled(1)^ -- expect: 7 | 1
SELECT * FROM filled(0)^ -- expect: error
SELECT * FROM filled(2)^ -- expect: error
SET TERM ; ^
