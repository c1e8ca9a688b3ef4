-- Table functions, row triggers with names and conditions, and handlers.
CREATE TABLE item (id INTEGER PRIMARY KEY, name VARCHAR(10), price DECIMAL(5,2));
CREATE TABLE note (id INTEGER, what VARCHAR(20));
INSERT INTO item VALUES (1, 'nail', 0.25), (2, 'screw', 0.40), (3, 'saw', 12.00);
SET TERM ^ ;
CREATE FUNCTION cheaper (top DECIMAL(5,2)) RETURNS TABLE (id INTEGER, name VARCHAR(10))
READS SQL DATA
RETURN TABLE (SELECT id, name FROM item WHERE price < top)^
SELECT c.name FROM TABLE(cheaper(1)) AS c ORDER BY c.id^ -- expect: nail ; screw
CREATE TRIGGER rise AFTER UPDATE OF price ON item REFERENCING OLD ROW AS o NEW ROW AS n FOR EACH ROW
WHEN (n.price > o.price AND n.id IN (SELECT id FROM note))
INSERT INTO note VALUES (n.id + 10, n.name)^
CREATE TRIGGER capital BEFORE UPDATE ON item REFERENCING NEW ROW AS n FOR EACH ROW SET n.name = UPPER(n.name)^
INSERT INTO note VALUES (2, 'watched')^
UPDATE item SET price = price + 1^
UPDATE item SET name = name^
SELECT id, what FROM note ORDER BY id^ -- expect: 2 | watched ; 12 | SCREW
CREATE FUNCTION swapped (a INTEGER, b INTEGER) RETURNS INTEGER RETURNS NULL ON NULL INPUT
main: BEGIN
  DECLARE x, y INTEGER;
  SET x = a;
  SET y = b;
  SET (x, y) = (y, x);
  part: BEGIN
    DECLARE x INTEGER DEFAULT 5;
    IF y > 100 THEN LEAVE part; END IF;
    SET y = y + x;
  END part;
  RETURN x * 1000 + y;
END main^
SELECT swapped(1, 2), swapped(200, 3), swapped(NULL, 3) FROM item WHERE id = 1^ -- expect: 2006 | 3200 | null
CREATE FUNCTION price_of (wanted VARCHAR(10)) RETURNS DECIMAL(5,2) READS SQL DATA
BEGIN
  DECLARE p DECIMAL(5,2) DEFAULT 0;
  DECLARE CONTINUE HANDLER FOR NOT FOUND SET p = p - 1;
  DECLARE EXIT HANDLER FOR SQLSTATE '21000' RETURN 99;
  SELECT price INTO p FROM item WHERE name LIKE wanted;
  RETURN p;
END^
SELECT price_of('SAW'), price_of('x'), price_of('S%') FROM item WHERE id = 1^ -- expect: 13.00 | -1.00 | 99.00
CREATE PROCEDURE doubled () MODIFIES SQL DATA
FOR r AS c CURSOR FOR SELECT id, price FROM item DO
  IF r.id > 1 THEN UPDATE item SET price = r.price * 2 WHERE CURRENT OF c; END IF;
END FOR^
CALL doubled()^
SELECT SUM(price) FROM item^ -- expect: 30.05
CREATE PROCEDURE listed () READS SQL DATA DYNAMIC RESULT SETS 1
BEGIN
  DECLARE c CURSOR WITH RETURN FOR SELECT id FROM item ORDER BY id;
  OPEN c;
END^
CALL listed()^
SET TERM ; ^
