-- Where PostgreSQL would give another result in silence.
CREATE TABLE v (id INTEGER NOT NULL PRIMARY KEY, s SMALLINT, i INTEGER, n NUMERIC(9,2), f DOUBLE PRECISION, c CHAR(5), t VARCHAR(8), d DATE, ts TIMESTAMP, b BLOB SUB_TYPE BINARY);
INSERT INTO v VALUES (1, 32000, 2000000000, 1.00, 2.5, 'ab', 'a\b ', '2024-01-31', '2024-01-31 10:20:30.5', X'00FF');
INSERT INTO v VALUES (2, 3, 7, 2.00, -0.5, 'ab_', 'a\b', '2.3.2023', '3/2/2023 01:02', NULL);
INSERT INTO v (id) VALUES (3);
SELECT n / 3, n / 3.00, -i / 2 FROM v WHERE id = 2; -- expect: 0.66 | 0.6666 | -3
SELECT AVG(id * 3 / 2), AVG(n / 3) FROM v; -- expect: 2 | 0.49
SELECT CAST(f AS INTEGER), ROUND(f) FROM v WHERE id < 3 ORDER BY id; -- expect: 3 | 3.0 ; -1 | -1.0
SELECT s + s, s * s, i + i, -s FROM v WHERE id = 1; -- expect: 64000 | 1024000000 | 4000000000 | -32000
SELECT c || '.', CHAR_LENGTH(c), OCTET_LENGTH(b) FROM v WHERE id = 1; -- expect: ab   . | 5 | 2
SELECT COUNT(*) FROM v WHERE c LIKE 'ab'; -- expect: 0
SELECT COUNT(*) FROM v WHERE t = 'a\b'; -- expect: 2
SELECT COUNT(*) FROM v WHERE t LIKE 'a\b%'; -- expect: 2
SELECT COUNT(DISTINCT t) FROM v; -- expect: 1
SELECT CAST(t AS VARCHAR(2)) FROM v; -- expect: error
SELECT id FROM v ORDER BY i; -- expect: 3 ; 2 ; 1
SELECT id FROM v ORDER BY i DESC; -- expect: 1 ; 2 ; 3
SELECT MAXVALUE(id, s), MINVALUE(id, s) FROM v WHERE id = 3; -- expect: null | null
SELECT DATEADD(1 MONTH TO d), d + 1, DATEDIFF(MONTH FROM d TO DATE '2024-02-01') FROM v WHERE id = 1; -- expect: 2024-02-29 | 2024-02-01 | 1
SELECT d || '', CAST(ts AS VARCHAR(30)), CAST(CAST(ts AS TIME) AS VARCHAR(20)) FROM v WHERE id < 3 ORDER BY id; -- expect: 2024-01-31 | 2024-01-31 10:20:30.5000 | 10:20:30.5000 ; 2023-03-02 | 2023-03-02 01:02:00.0000 | 01:02:00.0000
SELECT CAST('0' || id || '.03.2020' AS DATE), CAST(id || '/03/2020' AS DATE) FROM v WHERE id = 2; -- expect: 2020-03-02 | 2020-02-03
SELECT UPPER(t || 'ä'), b || X'5C', n || '' FROM v WHERE id = 1; -- expect: A\B Ä | 00FF5C | 1.00
SELECT COUNT(*) FROM v WHERE c > 'B'; -- expect: 2
