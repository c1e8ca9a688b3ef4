import { expect, test } from "vitest";
import { shape, statement } from "./support.js";

test.each([
  [
    "RECREATE GLOBAL TEMPORARY TABLE t (a INT GENERATED ALWAYS AS IDENTITY (START WITH -5) PRIMARY KEY, b COMPUTED (a), type d DEFAULT 'x' NOT NULL COLLATE c) ON COMMIT PRESERVE ROWS",
    "createTable(recreate, t, GLOBAL, [columnDefinition(a, builtinType(INTEGER), identity(always, (-5)), [key(primary)]), columnDefinition(b, a, []), columnDefinition(type, namedType(d), string(x), [notNull()], c)], PRESERVE)",
  ],
  [
    "ALTER TABLE t ADD CONSTRAINT f FOREIGN KEY (a) REFERENCES u ON DELETE SET NULL USING DESC INDEX i, DROP type, ALTER a TO b, ALTER b POSITION 2, ALTER c RESTART SET INCREMENT 2, DROP SQL SECURITY",
    "alterTable(t, [addElement(foreignKey(f, [a], u, SET NULL, constraintIndex(i, descending))), dropColumn(type), rename(a, b), setPosition(b, 2), alterIdentity(restart, 2, c), setTableOption(DROP)])",
  ],
  [
    "ALTER DOMAIN d DROP CONSTRAINT ADD CHECK (VALUE > 0) TYPE BIGINT SET NOT NULL",
    "alterDomain(d, [dropConstraint(), addElement(check(comparison(>, domainValue(), 0))), setType(builtinType(BIGINT)), setNotNull(notNull)])",
  ],
  [
    "CREATE UNIQUE DESCENDING INDEX i ON t COMPUTED BY (a + 1) WHERE b",
    "createIndex(i, unique, t, [indexKey(binary(+, a, 1), descending)], computed, b)",
  ],
  ["CREATE OR ALTER GENERATOR g RESTART INCREMENT 2", "createSequence(createOrAlter, g, (2), restart)"],
  [
    "CREATE COLLATION c FOR utf8 FROM unicode NO PAD CASE INSENSITIVE 'A=1'",
    "createCollation(c, UTF8, unicode, no padSpace, no caseSensitive, A=1)",
  ],
  ["COMMENT ON FUNCTION PARAMETER p.f.x IS NULL", "commentOn(PARAMETER, p.f, x, null)"],
  [
    "GRANT SELECT, UPDATE (a) ON t TO PUBLIC, PROCEDURE p WITH GRANT OPTION GRANTED BY u",
    "grant([privilege(SELECT), privilege(UPDATE, [a])], t, [grantee(), grantee(PROCEDURE, p)], withOption, u)",
  ],
  ["DESCRIBE FIELD a TABLE t 'x'", "commentOn(COLUMN, t, a, x)"],
  ["DROP TABLE t", "drop(TABLE, t)"],
  ["REVOKE ADMIN OPTION FOR r FROM u", "grant(revoke, [r], [grantee(u)], withOption)"],
  [
    "CREATE OR ALTER USER u PASSWORD 'p' GRANT ADMIN ROLE",
    "administration(CREATE OR ALTER, USER, u, [setting([PASSWORD], [string(p)]), setting([GRANT, ADMIN, ROLE])])",
  ],
  ["ROLLBACK WORK TO SAVEPOINT s", "transaction(ROLLBACK, s, [])"],
  [
    "SET TRANSACTION READ ONLY LOCK TIMEOUT 5",
    "transaction(SET TRANSACTION, [setting([READ, ONLY, LOCK, TIMEOUT], [5])])",
  ],
  [
    "DECLARE EXTERNAL FUNCTION f CSTRING(5) NULL RETURNS INT BY VALUE ENTRY_POINT 'e' MODULE_NAME 'm'",
    "externalFunction(f, [routineParameter(builtinType(CSTRING, 5), [NULL])], routineParameter(builtinType(INTEGER), [BY VALUE]), e, m)",
  ],
])("reads Firebird's definitions: %s", (sql, tree) => {
  expect(shape(statement(sql, "firebird"))).toBe(tree);
});

test.each([
  [
    "CREATE SEQUENCE s AS BIGINT START WITH 2 NO MAXVALUE NO CYCLE IN bank",
    "createSequence(create, s, builtinType(BIGINT), (2, no cycle), bank)",
  ],
  ["CREATE SEQUENCE s INITIAL_VALUE = 1 INCREMENT = 2", "createSequence(create, s, (1, 2, cycle))"],
  [
    "CREATE INDEX i ON t (a COLLATE c DESC) WITHOUT CHECK",
    "createIndex(i, t, [indexKey(collate(a, c), descending)], withoutCheck)",
  ],
  [
    "ALTER TABLE t ALTER COLUMN c SET DATA TYPE NVARCHAR(5)",
    "alterTable(t, [setType(builtinType(NVARCHAR, 5), c)])",
  ],
  [
    "CREATE DATABANK b OF 10 PAGES IN 'file' WITH TRANS OPTION",
    "administration(CREATE, DATABANK, b, [setting([OF], [10]), setting([PAGES, IN], [string(file)]), setting([WITH, TRANS, OPTION])])",
  ],
  ["UPDATE STATISTICS FOR TABLE t", "administration(UPDATE, STATISTICS, [setting([FOR, TABLE, T])])"],
  ["START WORK", "transaction(START TRANSACTION, [])"],
  ["GRANT SCHEMA TO u", "grant([privilege(SCHEMA)], [grantee(u)])"],
  [
    "CREATE SCHEMA s CREATE VIEW v AS VALUES 1 WITH LOCAL CHECK OPTION CREATE DOMAIN d INTEGER",
    "createSchema(s, [createView(create, v, query(values([[1]])), LOCAL), createDomain(d, builtinType(INTEGER), [])])",
  ],
])("reads Mimer's definitions: %s", (sql, tree) => {
  expect(shape(statement(sql, "mimer"))).toBe(tree);
});

test.each([
  [
    "DECLARE LOCAL TEMPORARY TABLE t (a INT)",
    "createTable(create, t, LOCAL, [columnDefinition(a, builtinType(INTEGER), [])])",
  ],
  ["CREATE ROLE r WITH ADMIN CURRENT_USER", "createRole(r, [setting([WITH, ADMIN, CURRENT_USER])])"],
])("reads the standard's definitions: %s", (sql, tree) => {
  expect(shape(statement(sql, "sql99"))).toBe(tree);
});
