-- The order of triggers, several events, ALTER TRIGGER, triggers on a view, and BEFORE triggers that change data.
CREATE TABLE part (id INTEGER NOT NULL PRIMARY KEY, marks VARCHAR(40));
CREATE TABLE journal (amount INTEGER, note VARCHAR(60));
CREATE VIEW part_view (id, marks) AS SELECT id, marks FROM part;
SET TERM ^ ;
CREATE TRIGGER mark_b FOR part BEFORE INSERT POSITION 5 AS BEGIN NEW.marks = NEW.marks || 'b'; END^
CREATE TRIGGER mark_c FOR part BEFORE INSERT OR UPDATE POSITION 1 AS
BEGIN
  IF (UPDATING) THEN
  BEGIN
    IF (OLD.id = 2) THEN EXIT;
    NEW.marks = NEW.marks || 'u';
  END
  NEW.marks = NEW.marks || 'c';
END^
CREATE TRIGGER mark_a FOR part BEFORE INSERT POSITION 5 AS BEGIN NEW.marks = NEW.marks || 'a'; END^
CREATE TRIGGER mark_z FOR part INACTIVE BEFORE INSERT AS BEGIN NEW.marks = NEW.marks || 'z'; END^
CREATE TRIGGER log_change FOR part AFTER INSERT OR UPDATE OR DELETE AS
BEGIN
  INSERT INTO journal VALUES (COALESCE(NEW.id, -OLD.id), NEW.marks);
END^
INSERT INTO part VALUES (1, '')^
COMMIT^
ALTER TRIGGER mark_z ACTIVE^
ALTER TRIGGER mark_c POSITION 9^
ALTER TRIGGER mark_b INACTIVE^
INSERT INTO part VALUES (2, '')^
UPDATE part SET marks = '-'^
COMMIT^
DROP TRIGGER mark_c^
RECREATE TRIGGER mark_a FOR part BEFORE INSERT AS
  DECLARE given VARCHAR(40);
BEGIN
  given = 'given';
  IF (NEW.id > 100) THEN
  BEGIN
    NEW.marks = NEW.marks || '!';
    INSERT INTO journal VALUES (NEW.id, :given);
  END
END^
CREATE TRIGGER view_default FOR part_view BEFORE INSERT AS BEGIN IF (NEW.marks IS NULL) THEN NEW.marks = 'v'; END^
CREATE TRIGGER view_write FOR part_view BEFORE INSERT POSITION 2 AS
BEGIN
  INSERT INTO part VALUES (NEW.id + 100, NEW.marks);
END^
SET TERM ; ^
COMMIT;
INSERT INTO part_view (id) VALUES (5);
DELETE FROM part WHERE id = 1;
