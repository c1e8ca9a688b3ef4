// The forms of random expressions. In a form, {kind} stands for any expression of that kind.

export type Source = "firebird" | "mimer" | "sql99";
export type Forms = Record<string, string[]>;

const list = (text: string) => text.split(/\s*(?:;|\n)\s*/).filter(Boolean);
const forms = (table: Record<string, string>): Forms =>
  Object.fromEntries(Object.entries(table).map(([kind, text]) => [kind, list(text)]));

const choices = (kind: string) =>
  `CASE WHEN {boolean} THEN {${kind}} ELSE {${kind}} END; COALESCE({${kind}}, {${kind}})`;

const COMMON = forms({
  integer: `small; whole; big; few; 0; 1; 2; 7; (-3); 100
    ({integer} + {integer}); ({integer} - {integer}); ({integer} * {integer}); ({integer} / {integer}); (-{integer})
    MOD({integer}, {integer}); ABS({integer}); CAST({decimal} AS INTEGER); CAST({decimal} AS BIGINT)
    CAST({integer} AS SMALLINT); CAST({float} AS INTEGER); CAST(digits AS INTEGER); NULLIF({integer}, {integer})
    CHAR_LENGTH({text}); POSITION({text} IN {text}); OCTET_LENGTH({binary})
    EXTRACT(YEAR FROM {date}); EXTRACT(MONTH FROM {timestamp}); EXTRACT(DAY FROM {date}); EXTRACT(HOUR FROM {time})
    ${choices("integer")}`,
  decimal: `price; rate; total; 0.5; 1.25; (-2.5); 3.0
    ({decimal} + {exact}); ({exact} - {decimal}); ({decimal} * {exact}); ({decimal} / {exact}); ({integer} / {decimal})
    (-{decimal}); ABS({decimal}); FLOOR({decimal}); CEILING({decimal})
    CAST({exact} AS NUMERIC(9,2)); CAST({decimal} AS DECIMAL(5,1)); CAST({exact} AS NUMERIC(16,5))
    CAST({float} AS NUMERIC(12,2)); CAST(digits AS NUMERIC(9,2)); EXTRACT(SECOND FROM {time})
    CASE WHEN {boolean} THEN {decimal} ELSE {exact} END; COALESCE({exact}, {decimal})`,
  exact: "{integer}; {decimal}; whole; price; 3",
  float: `ratio; 1.5E0; 1E-1
    ({float} + {exact}); ({float} * {float}); ({exact} / {float}); (-{float}); ABS({float}); FLOOR({float})
    CAST({exact} AS DOUBLE PRECISION); CAST(digits AS DOUBLE PRECISION); COALESCE({float}, {exact})`,
  start: "few; 1; 2; 5",
  count: "few; 1; 2; 0; 3",
  text: `word; code; 'ab'; ''; 'b '; ' '
    ({text} || {text}); ('[' || {text} || ']'); UPPER({text}); LOWER({text})
    TRIM({text}); TRIM(LEADING 'a' FROM {text}); TRIM(TRAILING FROM {text})
    SUBSTRING({text} FROM {start}); SUBSTRING({text} FROM {start} FOR {count})
    CAST({text} AS CHAR(5)); CAST({text} AS VARCHAR(3)); CAST({text} AS VARCHAR(20))
    CAST({integer} AS VARCHAR(25)); CAST({decimal} AS VARCHAR(50)); CAST({exact} AS CHAR(6)); CAST({boolean} AS VARCHAR(5))
    CAST({date} AS VARCHAR(10)); CAST({time} AS VARCHAR(20)); CAST({timestamp} AS VARCHAR(30))
    NULLIF({text}, {text}); ${choices("text")}`,
  binary: `octs; X'01'; X'0200'
    ({binary} || {binary}); SUBSTRING({binary} FROM {start} FOR {count}); COALESCE(octs, {binary})`,
  date: `born; DATE '2024-03-31'; CAST({timestamp} AS DATE); CAST('2020-02-29' AS DATE); ${choices("date")}`,
  time: `opens; TIME '06:15:00'; COALESCE({time}, {time})`,
  timestamp: `seen; TIMESTAMP '2024-02-29 08:00:00'; CAST({date} AS TIMESTAMP); ${choices("timestamp")}`,
  boolean: `flag; TRUE
    ({exact} = {exact}); ({exact} < {exact}); ({float} >= {exact}); ({exact} BETWEEN -0.5 AND 7)
    ({integer} IN (1, 2, 7)); ({text} = {text}); ({text} < {text}); ({text} LIKE 'a%'); ({text} LIKE {text})
    ({binary} = {binary}); ({date} < {date}); ({time} >= {time}); ({timestamp} = {timestamp})
    ({decimal} IS NULL); (NOT {boolean}); ({boolean} AND flag); ({boolean} OR flag)`,
});

const FIREBIRD = forms({
  integer: `0xFF; SIGN({exact}); MOD({decimal}, {integer}); CAST(ROUND({integer}, -1) AS BIGINT)
    BIN_AND({bits}, {bits}); BIN_OR({bits}, 5); BIN_XOR({bits}, {bits}); BIN_NOT({bits}); BIN_SHL({bits}, 3); BIN_SHR({bits}, 2)
    ({date} - {date}); DATEDIFF(MONTH, {date}, {date}); DATEDIFF(HOUR, {timestamp}, {timestamp}); DATEDIFF(YEAR, {date}, {date})
    EXTRACT(WEEKDAY FROM {date}); EXTRACT(YEARDAY FROM {date}); EXTRACT(WEEK FROM {date}); MAXVALUE({integer}, {integer})`,
  bits: "small; whole; big; 12; (-6)",
  decimal: `ROUND({decimal}); ROUND({decimal}, 1); CAST(ROUND({decimal}, few) AS NUMERIC(16,4)); TRUNC({decimal}); TRUNC({decimal}, 2)
    ({time} - {time}); IIF({boolean}, {decimal}, {integer})`,
  float:
    "ROUND({float}); ROUND({float}, 2); TRUNC({float}); TRUNC({float}, 1); SQRT(ABS({exact})); POWER({integer}, 2)",
  text: `({exact} || {text}); (ratio || ''); (ROUND({float}, 2) || ''); ({text} || {date}); (flag || ''); LEFT({text}, {count}); RIGHT({text}, {count})
    LPAD({text}, 6, '*'); RPAD({text}, 3); RPAD(word, {count}); REPLACE({text}, {text}, 'x'); REVERSE({text})
    OVERLAY({text} PLACING 'XY' FROM 2 FOR {count}); COALESCE({text}, {integer})`,
  date: `({date} + {count}); ({date} - rate); DATEADD(MONTH, {count}, {date}); DATEADD(-1 YEAR TO {date}); CAST('31.8.2014' AS DATE)`,
  time: "({time} + {count}); ({time} - price); DATEADD(MINUTE, small, {time}); CAST({timestamp} AS TIME)",
  timestamp:
    "({timestamp} + {count}); ({timestamp} - 0.25); ({date} + {time}); DATEADD(HOUR, small, {timestamp})",
  boolean: `({exact} = digits); ({date} > '2.1.2021'); ({date} < {timestamp})
    ({text} STARTING WITH {text}); ({text} CONTAINING {text}); ({exact} IS DISTINCT FROM {exact})`,
});

const INTERVALS = forms({
  months: `term; INTERVAL '1' MONTH; INTERVAL '1-6' YEAR TO MONTH; ({months} + {months}); (-{months}); ({months} * {count})`,
  seconds: `span; INTERVAL '36' HOUR; INTERVAL '1:30' MINUTE TO SECOND
    ({seconds} - {seconds}); ABS({seconds}); ({seconds} * {count}); (({timestamp} - {timestamp}) DAY(5) TO SECOND(4))`,
  integer: `EXTRACT(MONTH FROM term); EXTRACT(HOUR FROM span); CAST(({date} - {date}) DAY(7) AS INTEGER)`,
  text: "CAST(term AS VARCHAR(20)); CAST(span AS VARCHAR(30))",
  date: "({date} + {months}); ({date} - INTERVAL '30' DAY); ({date} + {count} * INTERVAL '1' DAY)",
  time: "({time} + INTERVAL '90' MINUTE)",
  timestamp: "({timestamp} + {seconds}); ({timestamp} - {months})",
  boolean: "({months} < {months}); ({seconds} >= {seconds})",
});

const MIMER = forms({
  integer: `({integer} % {integer}); ({bits} & {bits}); ({bits} | 5); ({bits} ^ {bits}); (~{bits}); ({bits} << 3); ({bits} >> 2)
    SIGN({exact}); CAST({exact} AS INTEGER(3)); CAST(X'0F23' AS INTEGER); CAST(octs AS BIGINT); DAYOFWEEK({date})`,
  bits: "small; whole; big; 12; (-6)",
  decimal: "ROUND({decimal}, 1); TRUNCATE({decimal}, 2)",
  binary: "CAST({bits} AS BINARY(4))",
  text: "PASTE({text}, 2, {count}, 'xy')",
});

const SQL99 = forms({ text: "OVERLAY({text} PLACING 'XY' FROM 2 FOR {count})" });

function merged(...all: Forms[]): Forms {
  const kinds = new Set(all.flatMap((each) => Object.keys(each)));
  return Object.fromEntries([...kinds].map((kind) => [kind, all.flatMap((each) => each[kind] ?? [])]));
}

export const GRAMMARS: Record<Source, Forms> = {
  firebird: merged(COMMON, FIREBIRD),
  mimer: merged(COMMON, INTERVALS, MIMER),
  sql99: merged(COMMON, INTERVALS, SQL99),
};
