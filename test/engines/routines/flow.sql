-- Loops, cursors, ROW_COUNT, output values, and procedures that are declared first and altered later.
CREATE TABLE part (id INTEGER NOT NULL PRIMARY KEY, name VARCHAR(20), price NUMERIC(9,2));
CREATE TABLE journal (amount INTEGER, note VARCHAR(60));
CREATE DOMAIN positive AS INTEGER DEFAULT 7 NOT NULL CHECK (VALUE > 0);
INSERT INTO part VALUES (1, 'bolt', 1.50);
INSERT INTO part VALUES (2, 'nut', 2.50);
INSERT INTO part VALUES (3, NULL, 3.49);
COMMIT;
SET TERM ^ ;
CREATE PROCEDURE doubled (n INTEGER) RETURNS (twice INTEGER) AS BEGIN SUSPEND; END^
CREATE PROCEDURE parts_from (least INTEGER) RETURNS (id INTEGER, name VARCHAR(20)) AS BEGIN EXIT; END^
CREATE PROCEDURE caller AS
  DECLARE id INTEGER;
  DECLARE name VARCHAR(20);
BEGIN
  EXECUTE PROCEDURE parts_from(2) RETURNING_VALUES id, name;
  INSERT INTO journal VALUES (:id, :name);
  SELECT twice FROM doubled(5) INTO id;
  INSERT INTO journal VALUES (:id, 'doubled');
END^
ALTER PROCEDURE doubled (n INTEGER) RETURNS (twice INTEGER) AS BEGIN twice = n * 2; SUSPEND; END^
ALTER PROCEDURE parts_from (least INTEGER) RETURNS (id INTEGER, name VARCHAR(20)) AS
BEGIN
  FOR SELECT id, name FROM part WHERE id >= :least ORDER BY 1 INTO id, name DO SUSPEND;
END^
CREATE PROCEDURE counts AS
  DECLARE id INTEGER = 99;
BEGIN
  UPDATE part SET price = price WHERE id < 3;
  id = ROW_COUNT;
  INSERT INTO journal VALUES (:id, 'updated');
  INSERT INTO journal VALUES (ROW_COUNT, 'of this statement');
  UPDATE OR INSERT INTO part (id, name) VALUES (1, 'bolt');
  IF (ROW_COUNT = 1) THEN INSERT INTO journal VALUES (1, 'matched');
  SELECT id FROM part WHERE id = 404 INTO id;
  IF (ROW_COUNT = 0) THEN INSERT INTO journal VALUES (:id, 'kept');
  SELECT FIRST 1 id FROM part ORDER BY id DESC INTO id;
  IF (ROW_COUNT = 1) THEN INSERT INTO journal VALUES (:id, 'last');
  SELECT DISTINCT price FROM part WHERE id = 2 INTO id;
  INSERT INTO journal VALUES (:id, 'rounded');
END^
CREATE PROCEDURE loops (turns INTEGER = 3) AS
  DECLARE i INTEGER = 0;
  DECLARE k INTEGER;
BEGIN
  outer_loop: WHILE (i < turns) DO
  BEGIN
    i = i + 1;
    k = 0;
    WHILE (TRUE) DO
    BEGIN
      k = k + 1;
      IF (k = 2) THEN CONTINUE;
      IF (k > 3) THEN BREAK;
      IF (i = 3) THEN LEAVE outer_loop;
      INSERT INTO journal VALUES (:i * 10 + :k, 'loop');
    END
  END
  turns = turns + 1;
  FOR SELECT id FROM part ORDER BY id INTO k DO
  BEGIN
    IF (k = 2) THEN EXIT;
    INSERT INTO journal VALUES (:k + :turns, 'for');
  END
  INSERT INTO journal VALUES (0, 'never');
END^
CREATE PROCEDURE cursors AS
  DECLARE prices CURSOR FOR (SELECT price FROM part ORDER BY id);
  DECLARE names CURSOR FOR (SELECT id, name FROM part ORDER BY id);
  DECLARE whole INTEGER;
BEGIN
  OPEN prices;
  WHILE (TRUE) DO
  BEGIN
    FETCH prices INTO whole;
    IF (ROW_COUNT = 0) THEN LEAVE;
    INSERT INTO journal VALUES (:whole, 'fetched');
  END
  CLOSE prices;
  OPEN names;
  FETCH names;
  INSERT INTO journal VALUES (:names.id, :names.name);
  CLOSE names;
END^
CREATE PROCEDURE logged (n positive) RETURNS (next_n positive) AS
BEGIN
  INSERT INTO journal VALUES (:next_n, 'default');
  next_n = n + 1;
  SUSPEND;
END^
CREATE PACKAGE tools AS
BEGIN
  FUNCTION shifted (n INTEGER = 4) RETURNS INTEGER;
  PROCEDURE pair (n INTEGER) RETURNS (member INTEGER);
END^
CREATE FUNCTION early_caller RETURNS INTEGER AS BEGIN RETURN tools.shifted(); END^
CREATE PACKAGE BODY tools AS
BEGIN
  FUNCTION step RETURNS INTEGER;
  FUNCTION shifted (n INTEGER) RETURNS INTEGER AS BEGIN RETURN n + step(); END
  FUNCTION step RETURNS INTEGER AS BEGIN RETURN 100; END
  PROCEDURE pair (n INTEGER) RETURNS (member INTEGER) AS
  BEGIN
    member = shifted(n);
    SUSPEND;
    member = member + 1;
    SUSPEND;
  END
END^
EXECUTE BLOCK AS
  DECLARE n INTEGER;
  DECLARE FUNCTION square (n INTEGER) RETURNS INTEGER AS BEGIN RETURN n * n; END
BEGIN
  SELECT next_n FROM logged(1) INTO n;
  IF (EXISTS (SELECT 1 FROM tools.pair(0) WHERE member = 101)) THEN n = square(n);
  EXECUTE STATEMENT ('INSERT INTO journal VALUES (:amount, :note)') (amount := n, note := 'constant');
END^
SET TERM ; ^
COMMIT;
EXECUTE PROCEDURE caller;
EXECUTE PROCEDURE counts;
EXECUTE PROCEDURE loops;
EXECUTE PROCEDURE cursors;
INSERT INTO journal VALUES (early_caller(), 'package');
INSERT INTO journal SELECT member, 'pair' FROM tools.pair(1);
INSERT INTO journal SELECT COUNT(*), 'counted' FROM parts_from(2);
