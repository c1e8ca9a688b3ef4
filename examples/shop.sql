-- A small shop, in Firebird's SQL.

CREATE DOMAIN amount AS NUMERIC(9,2) DEFAULT 0 NOT NULL;

CREATE TABLE product (
  id INTEGER NOT NULL PRIMARY KEY,
  name VARCHAR(40) NOT NULL,
  price amount,
  notes BLOB SUB_TYPE TEXT, -- for the catalogue
  photo BLOB SUB_TYPE BINARY
);

CREATE TABLE purchase (
  id INTEGER NOT NULL PRIMARY KEY,
  product_id INTEGER NOT NULL REFERENCES product (id),
  ordered DATE NOT NULL,
  due DATE
);

SET TERM ^ ;

-- An invoice falls due after 30 days, unless something else was agreed.
CREATE TRIGGER purchase_due FOR purchase ACTIVE BEFORE INSERT AS
BEGIN
  IF (NEW.due IS NULL) THEN NEW.due = NEW.ordered + 30;
END^

SET TERM ; ^

INSERT INTO product (id, name, price, notes, photo)
VALUES (1, 'Teapot', 12.50, 'Holds six cups.', x'FFD8FFE0');

INSERT INTO purchase (id, product_id, ordered) VALUES (1, 1, '24.12.2025');

COMMIT;

-- Firebird rounds 12.50 to 13, and counts the days between two dates as a number.
SELECT p.name, CAST(p.price AS INTEGER) AS whole_price, u.due - u.ordered AS days_to_pay,
  OCTET_LENGTH(p.photo) AS photo_bytes
FROM purchase u JOIN product p ON p.id = u.product_id
WHERE u.ordered >= DATE '1-Dec-2025';
