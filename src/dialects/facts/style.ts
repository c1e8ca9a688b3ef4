/** How a dialect spells what others have too. What it lacks altogether is in `Features`. */
export interface StyleFacts {
  /** What an unquoted name stands for. With `none`, case counts for nothing even in quotes. */
  readonly nameFolding: "upper" | "lower" | "none";
  /** Whether a comment's opening mark inside a comment opens another. */
  readonly commentsNest: boolean;
  /** `unicode` is U&'\000A', and `backslash` E'\\'. */
  readonly stringEscapes?: "unicode" | "backslash";
  /** Whether a character beyond Latin-1 needs a national literal. */
  readonly latin1Strings?: boolean;
  readonly binaryLiteral: "X''" | "bytea";
  /** With `outside`, `-INTERVAL '1 2' DAY TO HOUR`: a sign in the quotes would belong to the days alone. */
  readonly intervalSign: "inside" | "outside";
  readonly parameterMark: "?" | "$n";
  readonly sequenceCall: "VALUE FOR" | "function";
  readonly weekdayField: "WEEKDAY" | "DOW";
  /** `INTEGER ARRAY[4]`, `INTEGER[4, 5]` or `INTEGER[4][5]`. */
  readonly arrays: "keyword" | "bounds" | "brackets";
  /** `TABLE(f())`, `f()`, or `p` with parentheses only around arguments. */
  readonly routineInFrom: "TABLE" | "function" | "procedure";
  readonly computedColumn: "COMPUTED BY" | "GENERATED" | "GENERATED STORED";
  /** Where COLLATE stands in a column or a domain. */
  readonly collationPlace: "afterType" | "last";
  /** With `short`, `ADD c`, `DROP c` and `ALTER COLUMN c TYPE t`. */
  readonly alterations: "standard" | "short";
  readonly rename: "TO" | "RENAME TO" | "RENAME COLUMN";
  /** With `whole`, DESCENDING and COMPUTED BY speak of the index and not of a key. */
  readonly indexKeys: "each" | "whole";
  readonly createOrAlter: "CREATE OR ALTER" | "CREATE OR REPLACE";
  /** Whether USER or ROLE may stand before a grantee. */
  readonly granteeKinds?: boolean;
  readonly routineLanguage: "psql" | "psm" | "plpgsql";
}
