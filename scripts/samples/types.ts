import type { Source } from "./index.js";

const NUMBERS = [
  "SMALLINT",
  "INTEGER",
  "BIGINT",
  "NUMERIC(9, 2)",
  "DECIMAL(18, 4)",
  "REAL",
  "FLOAT",
  "DOUBLE PRECISION",
];
const COMMON = [
  ...NUMBERS,
  "BOOLEAN",
  "DATE",
  "TIME",
  "TIMESTAMP",
  "CHAR(10)",
  "VARCHAR(10)",
  "NCHAR(10)",
  "NCHAR VARYING(10)",
];
const ZONED = ["TIME WITH TIME ZONE", "TIMESTAMP WITH TIME ZONE"];
const STANDARD = [
  "DECIMAL(30, 4)",
  "TIME(3)",
  "TIMESTAMP(9)",
  "INTERVAL YEAR TO MONTH",
  "INTERVAL DAY TO SECOND",
  "VARCHAR(12000)",
  "CLOB",
  "NCLOB(2M)",
  "BINARY(16)",
  "VARBINARY(16)",
  "BLOB",
  "BLOB(1K)",
];

export const SAMPLE_TYPES: Record<Source, readonly string[]> = {
  firebird: [
    ...COMMON,
    ...ZONED,
    "NUMERIC(4, 2)",
    "NUMERIC(38, 4)",
    "INT128",
    "DECFLOAT(16)",
    "VARCHAR(8000)",
    "VARCHAR(10) CHARACTER SET WIN1251",
    "VARCHAR(10) CHARACTER SET NONE",
    "VARCHAR(10) COLLATE UNICODE_CI",
    "CHAR(16) CHARACTER SET OCTETS",
    "VARBINARY(16)",
    "BLOB",
    "BLOB SUB_TYPE TEXT",
    "INTEGER[4]",
    "INTEGER[0:3, 0:3]",
  ],
  mimer: [...COMMON, ...STANDARD, "INTEGER(3)", "FLOAT(20)", "VARCHAR(10) COLLATE english_1"],
  sql99: [...COMMON, ...STANDARD, ...ZONED, "FLOAT(24)", "BIT(8)", "BIT VARYING(8)", "INTEGER ARRAY[4]"],
};
