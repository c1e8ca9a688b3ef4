-- Result sets, OUT parameters, handlers and statement triggers.
CREATE TABLE item (id INTEGER PRIMARY KEY, name VARCHAR(10), price DECIMAL(5,2));
CREATE TABLE note (id INTEGER, what VARCHAR(20));
INSERT INTO item VALUES (1, 'nail', 0.25), (2, 'screw', 0.40), (3, 'saw', 12.00);
SET TERM ^ ;
CREATE PROCEDURE cheaper (IN top DECIMAL(5,2)) VALUES (INTEGER, VARCHAR(10)) AS (id, name)
READS SQL DATA
BEGIN
  FOR SELECT id, name FROM item WHERE price < top ORDER BY id DO
    RETURN (id * 10, name);
  END FOR;
END^
CALL cheaper(1)^ -- expect: 10 | nail ; 20 | screw
CREATE PROCEDURE split (IN n INTEGER, OUT half DECIMAL(5,1), INOUT calls SMALLINT)
BEGIN
  SET half = n / 2.00;
  SET calls = calls + 1;
END^
CREATE FUNCTION described (n INTEGER) RETURNS VARCHAR(20)
BEGIN
  DECLARE half DECIMAL(5,1);
  DECLARE calls INTEGER DEFAULT 0;
  CALL split(n, half, calls);
  CALL split(n, half, calls);
  CASE calls WHEN 2 THEN RETURN CAST(half AS VARCHAR(10)); END CASE;
END^
SELECT described(5) FROM system.onerow^ -- expect: 2.5
CREATE FUNCTION joined () RETURNS VARCHAR(40)
READS SQL DATA
BEGIN
  DECLARE name VARCHAR(10);
  DECLARE so_far VARCHAR(40) DEFAULT '';
  DECLARE i INTEGER DEFAULT 0;
  DECLARE c CURSOR FOR SELECT item.name FROM item ORDER BY id;
  OPEN c;
  BEGIN
    DECLARE EXIT HANDLER FOR NOT FOUND CLOSE c;
    LOOP
      FETCH c INTO name;
      SET so_far = so_far || name;
    END LOOP;
  END;
  REPEAT SET i = i + 1; SET so_far = so_far || '.'; UNTIL i = 2 END REPEAT;
  RETURN so_far || name;
END^
SELECT joined(), joined() FROM system.onerow^ -- expect: nailscrewsaw..saw | nailscrewsaw..saw
CREATE PROCEDURE careful ()
MODIFIES SQL DATA
BEGIN
  DECLARE refused CONDITION FOR SQLSTATE 'UE001';
  DECLARE CONTINUE HANDLER FOR SQLEXCEPTION INSERT INTO note VALUES (0, 'went on');
  DECLARE EXIT HANDLER FOR refused INSERT INTO note VALUES (9, 'ended');
  INSERT INTO note VALUES (1, 'before');
  INSERT INTO item VALUES (1, 'twice', 0);
  INSERT INTO note VALUES (2, 'after');
  SIGNAL refused;
  INSERT INTO note VALUES (3, 'never');
END^
CALL careful()^
SELECT id FROM note ORDER BY id^ -- expect: 0 ; 1 ; 2 ; 9
DELETE FROM note^
CREATE PROCEDURE undone ()
MODIFIES SQL DATA
BEGIN ATOMIC
  DECLARE UNDO HANDLER FOR SQLEXCEPTION INSERT INTO note VALUES (5, 'undone');
  INSERT INTO note VALUES (4, 'lost');
  INSERT INTO item VALUES (1, 'twice', 0);
END^
CALL undone()^
SELECT id FROM note^ -- expect: 5
CREATE TRIGGER z_first AFTER UPDATE ON item REFERENCING NEW TABLE AS changed
BEGIN ATOMIC
  UPDATE note SET id = id + (SELECT COUNT(*) FROM changed);
END^
CREATE TRIGGER a_second AFTER UPDATE ON item
BEGIN ATOMIC
  UPDATE note SET id = id * 10;
END^
UPDATE item SET price = price + 1^
SELECT id FROM note^ -- expect: 80
CREATE MODULE tools
  DECLARE FUNCTION twice (n INTEGER) RETURNS INTEGER RETURN 2 * n;
  DECLARE PROCEDURE wipe () MODIFIES SQL DATA DELETE FROM note;
END MODULE^
CALL wipe()^
SELECT twice(CAST(COUNT(*) AS INTEGER) + 2) FROM note^ -- expect: 4
DROP MODULE tools^
BEGIN
  DECLARE n INTEGER;
  UPDATE item SET name = name WHERE id > 1;
  GET DIAGNOSTICS n = ROW_COUNT;
  INSERT INTO note VALUES (n, 'counted');
END^
SELECT id FROM note^ -- expect: 2
SET TERM ; ^
