-- Rows, output values, and variables that find no row.
CREATE TABLE item (id INTEGER NOT NULL PRIMARY KEY, name VARCHAR(10), price NUMERIC(9,2), kind CHAR(3));
INSERT INTO item VALUES (1, 'nail', 0.25, 'a');
INSERT INTO item VALUES (2, 'screw', 0.40, 'a');
INSERT INTO item VALUES (3, 'saw', 12.00, 'b');
SET TERM ^ ;
CREATE PROCEDURE of_kind (kind CHAR(3) = 'a') RETURNS (id INTEGER, name VARCHAR(10)) AS
BEGIN
  FOR SELECT id, name FROM item WHERE kind = :kind ORDER BY id INTO :id, :name DO SUSPEND;
END^
SELECT * FROM of_kind ORDER BY 1^ -- expect: 1 | nail ; 2 | screw
SELECT name FROM of_kind('b')^ -- expect: saw
SELECT i.id, k.name FROM item i LEFT JOIN of_kind(i.kind) k ON k.id > i.id ORDER BY 1^ -- expect: 1 | screw ; 2 | null ; 3 | null
CREATE PROCEDURE name_of (wanted CHAR(3)) RETURNS (name VARCHAR(10), found INTEGER) AS
BEGIN
  name = 'none';
  SELECT name FROM item WHERE kind = :wanted INTO name;
  found = ROW_COUNT;
  SUSPEND;
END^
SELECT * FROM name_of('b')^ -- expect: saw | 1
SELECT * FROM name_of('z')^ -- expect: none | 0
SELECT * FROM name_of('a')^ -- expect: error
CREATE PROCEDURE kept RETURNS (a INTEGER, b INTEGER, c INTEGER, d INTEGER) AS
DECLARE nothing CURSOR FOR (SELECT id FROM item WHERE id < 0);
BEGIN
  a = 1; b = 2; c = 3; d = 4;
  FOR SELECT id FROM item WHERE id < 0 INTO a DO b = 0;
  OPEN nothing;
  FETCH nothing INTO b;
  UPDATE item SET name = name WHERE id < 0 RETURNING id INTO c;
  SELECT id FROM of_kind('z') INTO d;
  SUSPEND;
END^
SELECT * FROM kept^ -- expect: 1 | 2 | 3 | 4
SELECT * FROM kept UNION ALL SELECT * FROM kept^ -- expect: 1 | 2 | 3 | 4 ; 1 | 2 | 3 | 4
CREATE PROCEDURE limited (amount NUMERIC(9,2), tag CHAR(4), word VARCHAR(3)) RETURNS (third NUMERIC(9,1), shown VARCHAR(12), padded CHAR(6)) AS
BEGIN
  third = amount / 3;
  shown = '[' || tag || ']' || third;
  padded = word;
  SUSPEND;
END^
SELECT third, shown, padded || '.' FROM limited(1.005, 'x', 'ab')^ -- expect: 0.3 | [x   ]0.3 | ab    .
SELECT * FROM limited(1, 'x', 'abcd')^ -- expect: error
SELECT * FROM limited(9999999, 'x', 'a')^ -- expect: error
CREATE PROCEDURE halves (n SMALLINT, step INTEGER = 1) RETURNS (half NUMERIC(9,1), rest INTEGER) AS
BEGIN
  half = n / 2.00;
  IF (n = 0) THEN EXIT;
  rest = MOD(n, 2) * step;
END^
EXECUTE BLOCK RETURNS (h VARCHAR(10), r INTEGER) AS
BEGIN
  EXECUTE PROCEDURE halves(5) RETURNING_VALUES h, r;
  INSERT INTO item (id, name) VALUES (10, :h || :r);
  EXECUTE PROCEDURE halves((SELECT COUNT(*) FROM item) - 4, 2) RETURNING_VALUES h, r;
  INSERT INTO item (id, name) VALUES (11, :h || COALESCE(:r, '-'));
  EXECUTE PROCEDURE of_kind RETURNING_VALUES r, h;
  INSERT INTO item (id, name) VALUES (12, :h || :r);
  SUSPEND;
END^
SELECT name FROM item WHERE id >= 10 ORDER BY id^ -- expect: 2.51 ; 0.0- ; nail1
CREATE PROCEDURE remove_from (id SMALLINT) AS BEGIN DELETE FROM item WHERE id >= :id; END^
EXECUTE PROCEDURE remove_from((SELECT MAX(id) FROM item))^
EXECUTE PROCEDURE remove_from('10')^
SELECT COUNT(*) FROM item^ -- expect: 3
CREATE FUNCTION cents (amount DOUBLE PRECISION) RETURNS NUMERIC(9,2) AS BEGIN RETURN amount; END^
CREATE FUNCTION initials (name VARCHAR(10)) RETURNS VARCHAR(3) AS BEGIN IF (name = '') THEN EXIT; IF (name > 'b') THEN RETURN name; END^
SELECT cents(1.256) || '', initials('saw'), initials('a'), initials('') FROM RDB$DATABASE^ -- expect: 1.26 | saw | null | null
SELECT initials('screw') FROM RDB$DATABASE^ -- expect: error
CREATE PROCEDURE walk RETURNS (next VARCHAR(40)) AS
DECLARE i INTEGER = 0;
DECLARE id INTEGER;
DECLARE name CURSOR FOR (SELECT id, name FROM item ORDER BY id);
BEGIN
  next = '';
  turns: WHILE (i < 5) DO
  BEGIN
    i = i + 1;
    IF (CASE WHEN i = 2 THEN 1 ELSE 0 END = 1) THEN CONTINUE;
    FOR SELECT id FROM item ORDER BY id INTO id DO
    BEGIN
      IF (id > i) THEN BREAK;
      IF (i = 4) THEN LEAVE turns;
      next = next || id;
    END
  END
  SUSPEND;
  OPEN name;
  WHILE (TRUE) DO
  BEGIN
    FETCH name;
    IF (ROW_COUNT = 0) THEN LEAVE;
    next = name.name;
    SUSPEND;
  END
  CLOSE name;
  FOR SELECT id, price FROM item ORDER BY id DESC AS CURSOR c DO
  BEGIN
    IF (c.price < 1) THEN UPDATE item SET price = price * 2 WHERE CURRENT OF c;
    next = c.id;
    SUSPEND;
  END
END^
SELECT * FROM walk^ -- expect: 1123 ; nail ; screw ; saw ; 3 ; 2 ; 1
SELECT SUM(price) FROM item^ -- expect: 13.30
CREATE PROCEDURE counted (kind VARCHAR(3)) RETURNS (n INTEGER, top INTEGER) AS
DECLARE tbl VARCHAR(10) = 'item';
BEGIN
  top = -1;
  EXECUTE STATEMENT ('SELECT COUNT(*) FROM ' || tbl || ' WHERE kind = :k AND name <> '':k''') (k := kind) INTO n;
  FOR EXECUTE STATEMENT ('SELECT id FROM ' || tbl || ' WHERE kind = ? ORDER BY id') (kind) INTO top DO n = n + 10;
  POST_EVENT 'counted $$ \q';
  SUSPEND;
END^
SELECT * FROM counted('a')^ -- expect: 22 | 2
SELECT * FROM counted('z')^ -- expect: 0 | -1
CREATE PROCEDURE upserted (id INTEGER, name VARCHAR(10)) RETURNS (price NUMERIC(9,2)) AS
BEGIN
  UPDATE OR INSERT INTO item (id, name) VALUES (:id, :name) RETURNING price INTO :price;
  SUSPEND;
END^
SELECT * FROM upserted(3, 'axe')^ -- expect: 12.00
SELECT * FROM upserted(4, 'file')^ -- expect: null
SET TERM ; ^
