import { expect, test } from "vitest";
import { expression, shape } from "./support.js";

test.each([
  ["1 + 2 || 3", "binary(+, 1, concat([2, 3]))"],
  ["-a || b", "unary(-, concat([a, b]))"],
  ["a = b IS NULL", "comparison(=, a, is(b, NULL))"],
  ["NOT a = 1 AND b OR c OR d", "logical(OR, [logical(AND, [not(comparison(=, a, 1)), b]), c, d])"],
  ["a - b - c * d", "binary(-, binary(-, a, b), binary(*, c, d))"],
  [
    "a NOT BETWEEN 1 AND 2 AND b NOT LIKE c ESCAPE d",
    "logical(AND, [between(negated, a, 1, 2), pattern(negated, LIKE, b, c, d)])",
  ],
  ["a BETWEEN 1 AND 2 IS TRUE", "is(between(a, 1, 2), TRUE)"],
  ["a || b COLLATE x", "concat([a, collate(b, x)])"],
])("groups by Firebird's precedence: %s", (sql, tree) => {
  expect(shape(expression(sql, "firebird"))).toBe(tree);
});

test.each([
  ["1 + 2 || 3", "concat([binary(+, 1, 2), 3])"],
  ["a | b & c << 1 = 110", "comparison(=, binary(|, a, binary(&, b, binary(<<, c, 1))), 110)"],
  ["~10 + 5 % 8", "binary(+, unary(~, 10), binary(%, 5, 8))"],
  ["a = b IS TRUE", "is(comparison(=, a, b), TRUE)"],
])("groups by Mimer's precedence: %s", (sql, tree) => {
  expect(shape(expression(sql, "mimer"))).toBe(tree);
});

test.each([
  ["a !< b AND a ^= b", "logical(AND, [comparison(>=, a, b), comparison(<>, a, b)])"],
  [
    "q'{it's}' || _win1252 'a''b' || x'0a 1b'",
    "concat([string(it's), string(a'b, WIN1252), binaryString(0A1B)])",
  ],
  [
    "a NOT IN (1, 2) OR a IN (SELECT b FROM t) OR a > SOME (SELECT 1 FROM t)",
    "logical(OR, [inList(negated, a, [1, 2]), inQuery(a, query(select([selectItem(b)], [table(t)]))), quantified(>, ANY, a, query(select([selectItem(1)], [table(t)])))])",
  ],
  ["a IS NOT DISTINCT FROM :b", "isDistinct(negated, a, :b)"],
  [
    "DATEADD((n) DAY TO d) + DATEADD(week, 1, d) + DATEDIFF(HOUR FROM a TO b)",
    "binary(+, binary(+, dateAdd(DAY, n, d), dateAdd(WEEK, 1, d)), dateDiff(HOUR, a, b))",
  ],
  ["GEN_ID(g, 1) + NEXT VALUE FOR g", "binary(+, nextValue(g, 1), nextValue(g))"],
  [
    "TRIM(LEADING 'x' FROM a) || SUBSTRING(a SIMILAR b ESCAPE c)",
    "concat([trim(LEADING, string(x), a), substringSimilar(a, b, c)])",
  ],
  ["POSITION(a || b IN c) + POSITION(a, b, 2)", "binary(+, position(concat([a, b]), c), position(a, b, 2))"],
  ["POSITION(a COLLATE c || b IN d)", "position(concat([collate(a, c), b]), d)"],
  ["CURRENT_TIME(2) AT TIME ZONE 'UTC'", "atTimeZone(context(CURRENT_TIME, 2), string(UTC))"],
  [
    "NTH_VALUE(a, 2) FROM LAST OVER (w ORDER BY b DESC ROWS BETWEEN 1 PRECEDING AND CURRENT ROW)",
    "aggregate(NTH_VALUE, [a, 2], fromLast, window(w, [sortKey(b, descending)], ROWS, frameBound(PRECEDING, 1), frameBound(CURRENT ROW)))",
  ],
  ["COUNT(DISTINCT a) FILTER (WHERE b)", "aggregate(COUNT, [a], distinct, b)"],
  [
    "ENCRYPT(a USING AES MODE CTR KEY k CTR_BIG_ENDIAN) || RDB$ERROR(GDSCODE)",
    "concat([functionCall(ENCRYPT, [a, keywordArgument([USING, AES]), keywordArgument([MODE, CTR]), keywordArgument([KEY], k), keywordArgument([CTR_BIG_ENDIAN])]), functionCall(RDB$ERROR, [keywordArgument([GDSCODE])])])",
  ],
  ["LAST_DAY(OF QUARTER FROM d)", "periodEdge(LAST_DAY, QUARTER, d)"],
  [
    "CAST(a AS BLOB(80, 1)) || CAST(a AS TYPE OF COLUMN t.c) || CAST(a AS clob)",
    "concat([cast(a, builtinType(BLOB, 1, 80)), cast(a, columnType(t, c)), cast(a, namedType(clob))])",
  ],
  [
    "CAST(a AS CHAR(2)[0:3, 5] CHARACTER SET octets)",
    "cast(a, arrayType(builtinType(CHAR, 2, OCTETS), [(0, 3), (1, 5)]))",
  ],
  ["CAST(a AS TIMESTAMP WITH TIME ZONE)", "cast(a, builtinType(TIMESTAMP, zoned))"],
])("reads Firebird's expressions: %s", (sql, tree) => {
  expect(shape(expression(sql, "firebird"))).toBe(tree);
});

test.each([
  [
    "(a - b) DAY(4) TO SECOND(2) + INTERVAL -'1.5' SECOND(3, 1)",
    "binary(+, qualifiedDifference(a, b, (day, second, 4, 2)), interval(negated, 1.5, (second, second, 3, 1)))",
  ],
  ["U&'d!0061t' 'a' UESCAPE '!'", "string(data, national)"],
  ["(a, b) OVERLAPS ROW(c, d)", "overlaps(row([a, b]), row([c, d]))"],
  ["a BETWEEN SYMMETRIC 1 AND 2", "between(a, 1, 2, symmetric)"],
  [
    "a MATCH UNIQUE FULL (SELECT b FROM t)",
    "match(a, unique, FULL, query(select([selectItem(b)], [table(t)])))",
  ],
  ["CAST(a AS NATIONAL CHARACTER LARGE OBJECT(2M))", "cast(a, builtinType(NCLOB, 2, M))"],
  ["ARRAY[1, 2][1]", "element(array([1, 2]), [1])"],
  ["ANY(a > 1)", "aggregate(ANY, [comparison(>, a, 1)])"],
])("reads the standard's expressions: %s", (sql, tree) => {
  expect(shape(expression(sql, "sql99"))).toBe(tree);
});
