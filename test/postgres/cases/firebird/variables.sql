-- Conversions into variables and arguments, names that mean two things, and row counts.
CREATE TABLE t (id INTEGER NOT NULL PRIMARY KEY, pid INTEGER, name VARCHAR(10), d DATE, ts TIMESTAMP, f FLOAT, b BLOB SUB_TYPE TEXT, bin BLOB, flag CHAR(1), n NUMERIC(15,4));
CREATE TABLE log (id INTEGER, what VARCHAR(200));
INSERT INTO t VALUES (1, NULL, '12', '2020-03-04', '2020-03-04 10:00', 1.5, 'text', 'ab', 'Y', 2.5);
INSERT INTO t VALUES (2, 1, '3.3.2021', '2020-03-05', '2020-03-05 11:00', 2.5, 'more', 'cd', 'N', -2.5);
INSERT INTO t VALUES (3, 2, 'x', NULL, NULL, NULL, NULL, NULL, NULL, NULL);
CREATE GENERATOR g;
CREATE EXCEPTION e 'e';
SET TERM ^ ;
CREATE PROCEDURE conv RETURNS (a INTEGER, b VARCHAR(30), c DATE, d VARCHAR(30), e INTEGER, f CHAR(12), g DOUBLE PRECISION, h BIGINT, i TIMESTAMP) AS
DECLARE cur CURSOR FOR (SELECT ts, f FROM t WHERE id = 2);
BEGIN
  FOR SELECT name, ts, ts, n, f, d, n, n, d FROM t WHERE id = 1 INTO a, b, c, d, e, f, g, h, i DO SUSPEND;
  SELECT name, d, n FROM t WHERE id = 2 INTO c, b, a; SUSPEND;
  UPDATE t SET pid = pid WHERE id = 2 RETURNING ts, f, name INTO b, e, c; SUSPEND;
  INSERT INTO t (id, ts, f) VALUES (9, '2001-02-03', 0.5) RETURNING ts, f INTO b, e; SUSPEND;
  DELETE FROM t WHERE id = 9 RETURNING f, ts INTO a, d; SUSPEND;
  OPEN cur; FETCH cur INTO d, a; SUSPEND;
  a = '77'; c = '1.2.2003'; b = c; i = c + 1.5; c = i; h = 2.5e0; f = TRUE; SUSPEND;
END^
SELECT * FROM conv^ -- expect: 12 | 2020-03-04 10:00:00.0000 | 2020-03-04 | 2.5000 | 2 | 2020-03-04 | 2.5 | 3 | 2020-03-04 00:00:00 ; -3 | 2020-03-05 | 2021-03-03 | 2.5000 | 2 | 2020-03-04 | 2.5 | 3 | 2020-03-04 00:00:00 ; -3 | 2020-03-05 11:00:00.0000 | 2021-03-03 | 2.5000 | 3 | 2020-03-04 | 2.5 | 3 | 2020-03-04 00:00:00 ; -3 | 2001-02-03 00:00:00.0000 | 2021-03-03 | 2.5000 | 1 | 2020-03-04 | 2.5 | 3 | 2020-03-04 00:00:00 ; 1 | 2001-02-03 00:00:00.0000 | 2021-03-03 | 2001-02-03 00:00:00.0000 | 1 | 2020-03-04 | 2.5 | 3 | 2020-03-04 00:00:00 ; 3 | 2001-02-03 00:00:00.0000 | 2021-03-03 | 2020-03-05 11:00:00.0000 | 1 | 2020-03-04 | 2.5 | 3 | 2020-03-04 00:00:00 ; 77 | 2003-02-01 | 2003-02-03 | 2020-03-05 11:00:00.0000 | 1 | TRUE | 2.5 | 3 | 2003-02-03 00:00:00
CREATE PROCEDURE args (a VARCHAR(30), b DATE, c TIMESTAMP, d FLOAT, e BLOB SUB_TYPE TEXT, f NUMERIC(4,1), g BIGINT, h BOOLEAN, i TIME, j BLOB, k NUMERIC(18,0)) RETURNS (r VARCHAR(300)) AS
BEGIN r = a || b || c || CAST(d AS NUMERIC(9,2)) || e || f || g || h || i || OCTET_LENGTH(j) || k; SUSPEND; END^
SELECT a.r FROM t LEFT JOIN args(t.d, t.ts, t.d, t.n, t.id, t.f, t.n, 'true', t.ts, t.name, t.n * 2) a ON 1=1 WHERE t.id = 1^ -- expect: 2020-03-042020-03-042020-03-04 00:00:00.00002.5011.53TRUE10:00:00.000025
SELECT * FROM args(1, '1.2.2020', '2020-01-01', 1, 'x', 1, 1.5, 1 = 1, '10:00', 'abc', 99999999999)^ -- expect: 12020-02-012020-01-01 00:00:00.00001.00x1.02TRUE10:00:00.0000399999999999
SELECT a.r FROM t LEFT JOIN args(t.b, t.d + 1, t.ts + 1, t.f * 2, t.name, t.id / 2, t.id + 1, t.id > 0, CAST(t.ts AS TIME) + 1, t.bin, t.id) a ON 1=1 WHERE t.id = 1^ -- expect: text2020-03-052020-03-05 10:00:00.00003.00120.02TRUE10:00:01.000021
CREATE PROCEDURE tree (root INTEGER, depth INTEGER = 0) RETURNS (id INTEGER, lvl INTEGER) AS
BEGIN
  FOR SELECT id FROM t WHERE pid IS NOT DISTINCT FROM :root INTO :id DO
  BEGIN
    lvl = depth; SUSPEND;
    FOR SELECT id, lvl FROM tree(:id, :depth + 1) INTO :id, :lvl DO SUSPEND;
  END
END^
SELECT * FROM tree(NULL) ORDER BY 1^ -- expect: 1 | 0 ; 2 | 1 ; 3 | 2
SELECT tree.id, MAX(tree.lvl) FROM tree(NULL) GROUP BY 1 ORDER BY 1^ -- expect: 1 | 0 ; 2 | 1 ; 3 | 2
CREATE PROCEDURE single RETURNS (only_one INTEGER) AS BEGIN only_one = 1; SUSPEND; END^
SELECT s.only_one, s.* FROM single s^ -- expect: 1 | 1
SELECT single.only_one FROM single^ -- expect: 1
SELECT * FROM t WHERE id IN (SELECT only_one FROM single)^ -- expect: 1 | null | 12 | 2020-03-04 | 2020-03-04 10:00:00 | 1.5 | text | 6162 | Y | 2.5000
SELECT id FROM t, single WHERE only_one = id^ -- expect: 1
CREATE PROCEDURE shadows (id INTEGER, t INTEGER, log VARCHAR(10), "value" INTEGER, "a b" INTEGER, query INTEGER) RETURNS (name VARCHAR(10), pid INTEGER, result INTEGER) AS
DECLARE what VARCHAR(10) = 'w';
DECLARE "new" INTEGER = 4;
DECLARE text INTEGER = 1; DECLARE type INTEGER = 2; DECLARE alias INTEGER = 3; DECLARE constant INTEGER = 1; DECLARE error INTEGER = 1; DECLARE info INTEGER = 1;DECLARE move INTEGER = 1; DECLARE assert INTEGER = 1;
BEGIN
  INSERT INTO log (id, what) VALUES (:id, :what || :log);
  UPDATE log SET what = what || :what, id = :id + id WHERE id = :id;
  MERGE INTO log l USING (SELECT :id AS id FROM rdb$database) s ON l.id = s.id WHEN NOT MATCHED THEN INSERT (id, what) VALUES (s.id, :what);
  SELECT t.name, pid FROM t WHERE t.id = :t ORDER BY name INTO name, pid;
  result = id + (SELECT MAX(id) FROM t) + "value" + "a b" + query + "new" + text + type + alias + constant + error + info;
  move = 2; assert = 3;
  IF (EXISTS (SELECT 1 FROM t WHERE id = :id AND pid = :id)) THEN result = 0;
  FOR SELECT pid AS result FROM t GROUP BY pid HAVING pid > :text ORDER BY result INTO pid DO result = result + pid;
  SUSPEND;
END^
SELECT * FROM shadows(1, 2, 'l', 1, 1, 1)^ -- expect: 3.3.2021 | 2 | 22
CREATE PROCEDURE counts RETURNS (n INTEGER) AS
DECLARE x INTEGER;
BEGIN
  UPDATE t SET pid = pid; n = ROW_COUNT; SUSPEND;
  SELECT id FROM t WHERE id = 77 INTO x; n = ROW_COUNT; SUSPEND;
  SELECT id FROM t WHERE name = 'x' INTO x; IF (ROW_COUNT = 0) THEN n = -1; ELSE n = x; SUSPEND;
  SELECT id FROM t WHERE name = 'zz' INTO x; IF (ROW_COUNT = 0) THEN n = -x; ELSE n = x; SUSPEND;
  SELECT id FROM tree(77) INTO x; n = ROW_COUNT; SUSPEND;
  DELETE FROM t WHERE id = 77; IF (ROW_COUNT > 0) THEN n = 5; SUSPEND;
  SELECT FIRST 1 id FROM t ORDER BY id DESC INTO x; n = x; SUSPEND;
  SELECT id FROM t WHERE id = 1 UNION SELECT 1 FROM t INTO n; SUSPEND;
  WITH w AS (SELECT id FROM t) SELECT MAX(id) FROM w INTO n; SUSPEND;
  SELECT id FROM t WHERE id = 2 WITH LOCK INTO n; SUSPEND;
  x = 0;
  WHILE (x < 5) DO BEGIN x = x + 1; SELECT pid FROM t WHERE id = :x INTO n; SUSPEND; END
END^
SELECT * FROM counts^ -- expect: 3 ; 0 ; 3 ; -3 ; 0 ; 0 ; 3 ; 1 ; 3 ; 2 ; null ; 1 ; 2 ; 2 ; 2
CREATE PROCEDURE found_only RETURNS (n INTEGER) AS
BEGIN
  n = 9;
  SELECT id FROM t WHERE name = 'zz' INTO n; IF (ROW_COUNT = 0) THEN SUSPEND;
  SELECT id FROM t WHERE name = 'x' INTO n; IF (ROW_COUNT > 0) THEN SUSPEND;
  UPDATE t SET pid = pid WHERE id = 0 RETURNING id INTO n; IF (ROW_COUNT = 0) THEN SUSPEND;
END^
SELECT * FROM found_only^ -- expect: 9 ; 3 ; 3
CREATE PROCEDURE logged RETURNS (a INTEGER, b INTEGER) AS
BEGIN
  BEGIN INSERT INTO t (id) VALUES (1); WHEN ANY DO BEGIN a = SQLCODE; b = GDSCODE; SUSPEND; END END
  BEGIN EXCEPTION e; WHEN ANY DO BEGIN a = SQLCODE; b = GDSCODE; SUSPEND; END END
  BEGIN a = GEN_ID(g, 1); SUSPEND; a = 1 / 0; WHEN SQLCODE -802 DO BEGIN a = GEN_ID(g, 0); SUSPEND; EXIT; END END
  SUSPEND;
END^
SELECT * FROM logged^ -- expect: -803 | 335544665 ; -836 | 335544517 ; 1 | 335544517 ; 1 | 335544517
CREATE TRIGGER t_ad FOR t AFTER DELETE AS BEGIN DELETE FROM t WHERE pid = OLD.id; INSERT INTO log VALUES (OLD.id, OLD.ts); END^
CREATE TRIGGER t_bu FOR t BEFORE UPDATE AS
DECLARE name VARCHAR(10);
BEGIN
  SELECT what, id FROM log WHERE id = -5 INTO NEW.name, NEW.pid;
  FOR SELECT MAX(id) FROM log INTO NEW.n DO name = NEW.n;
  NEW.d = NEW.ts; NEW.flag = COALESCE(NEW.flag, 'ZZ'); NEW.b = name;
  IF (NEW.name IS DISTINCT FROM OLD.name) THEN EXCEPTION e NEW.id;
  WHEN EXCEPTION e DO NEW.name = 'refused';
END^
UPDATE t SET name = 'k' WHERE id = 1^
UPDATE t SET name = 'k' WHERE id = 3^ -- expect: error
SELECT * FROM t ORDER BY id^ -- expect: 1 | null | refused | 2020-03-04 | 2020-03-04 10:00:00 | 1.5 | 2.0000 | 6162 | Y | 2.0000 ; 2 | 1 | 3.3.2021 | 2020-03-05 | 2020-03-05 11:00:00 | 2.5 | more | 6364 | N | -2.5000 ; 3 | 2 | x | null | null | null | null | null | null | null
DELETE FROM t WHERE id = 2^
SELECT * FROM log ORDER BY 1, 2^ -- expect: 1 | w ; 2 | 2020-03-05 11:00:00.0000 ; 2 | wlw ; 3 | null
COMMENT ON PROCEDURE tree IS 'walks'^
CREATE FUNCTION clock RETURNS INTEGER AS DECLARE a TIMESTAMP; DECLARE i INTEGER = 0; BEGIN a = 'now'; WHILE (CAST('now' AS TIMESTAMP) = a AND i < 1000000) DO i = i + 1; RETURN IIF(i < 1000000, 1, 0); END^
SELECT clock() FROM rdb$database^ -- expect: 1
CREATE PROCEDURE dflt (a DATE = CURRENT_DATE, b VARCHAR(5) = 'x', c NUMERIC(9,2) = 1.005, d SMALLINT = '5', e TIMESTAMP = 'now', f DATE = '1.2.2003') RETURNS (r VARCHAR(50)) AS BEGIN r = b || c || d || f; SUSPEND; END^
SELECT * FROM dflt^ -- expect: x1.0152003-02-01
CREATE PROCEDURE scrolls RETURNS (n INTEGER) AS
DECLARE c SCROLL CURSOR FOR (SELECT id FROM tree(NULL) ORDER BY id);
BEGIN OPEN c; FETCH LAST FROM c INTO n; SUSPEND; FETCH ABSOLUTE 1 FROM c INTO n; SUSPEND; FETCH PRIOR FROM c INTO n; SUSPEND; CLOSE c; OPEN c; FETCH RELATIVE n FROM c INTO n; SUSPEND; END^
SELECT * FROM scrolls^ -- expect: 1 ; 1 ; 1 ; 1
SET TERM ; ^
