import { build, type Expression, isString, type Substring, typeOf } from "../../ast/index.js";
import { promised } from "../../dialects/index.js";
import { type Context, isRepeatable, type Rule, rule, SELF } from "../engine/index.js";

import { asInteger, countIn, isLargeOn, leastOf, literalFor, stringIn } from "./operands.js";
import { callOnStrings, stringHelper } from "./string-helper.js";

const CLIPPED = stringHelper(
  "equisql_substring",
  ({ define, type }) => define`
    CREATE FUNCTION ${SELF} (s ${type}, place INTEGER, n INTEGER) RETURNS ${type} DETERMINISTIC AS
    BEGIN
      IF (s IS NULL) THEN RETURN NULL;
      IF (place < 1 AND n >= 0) THEN n = MAXVALUE(place + n - 1, 0);
      RETURN SUBSTRING(s FROM MAXVALUE(place, 1) FOR n);
    END`,
  "firebird3",
);

/** SUBSTRING that refuses a start below 1. */
const PART = stringHelper(
  "equisql_part",
  ({ define, type }) => define`
    CREATE FUNCTION ${SELF} (s ${type}, place INTEGER, n INTEGER) RETURNS ${type} DETERMINISTIC
    BEGIN
      IF place < 1 AND s IS NOT NULL AND n IS NOT NULL THEN SIGNAL SQLSTATE '22011' SET MESSAGE_TEXT = 'position or length out of range'; END IF;
      RETURN SUBSTRING(s FROM place FOR n);
    END`,
);

const REST = stringHelper(
  "equisql_rest",
  ({ define, type }) => define`
    CREATE FUNCTION ${SELF} (s ${type}, place INTEGER) RETURNS ${type} DETERMINISTIC
    BEGIN
      IF place < 1 AND s IS NOT NULL THEN SIGNAL SQLSTATE '22011' SET MESSAGE_TEXT = 'position or length out of range'; END IF;
      RETURN SUBSTRING(s FROM place);
    END`,
);

const WITHIN = stringHelper(
  "equisql_slice",
  ({ define, type, empty }) => define`
    CREATE FUNCTION ${SELF} (s ${type}, place INTEGER, n INTEGER) RETURNS ${type} DETERMINISTIC
    RETURN CASE WHEN CHAR_LENGTH(s) < place AND n >= 0 THEN ${empty} ELSE SUBSTRING(s FROM place FOR n) END`,
  "mimer",
);

/** A length that reaches the end of any string that is not a large object. */
const TO_THE_END = 1_000_000;

/** The positions before the first count towards the length, and give nothing. */
function clipped(node: Substring, context: Context): Expression {
  const { operand, start, length } = node;
  const [first, count] = [countIn(start), countIn(length)];
  const firebird = context.sqlIn("firebird3");
  const from = first === undefined ? firebird`MAXVALUE(${start}, 1)` : build.integer(1);
  if (!length || (count ?? 0) < 0) return { ...node, start: from };
  if (first !== undefined && count !== undefined)
    return { ...node, start: from, length: build.integer(Math.max(first + count - 1, 0)) };
  if (count === undefined || !isRepeatable(start))
    return callOnStrings(CLIPPED, [operand, start, length], context);
  const end = count === 1 ? start : firebird`${start} + ${count - 1}`;
  return { ...node, start: from, length: firebird`MAXVALUE(MINVALUE(${end}, ${count}), 0)` };
}

const startBeforeFirst = rule("substring", (node, context) => {
  const wanted = context.source.strings.substringBeforeStart;
  if (
    wanted === promised(context.target.strings, "substringBeforeStart") ||
    leastOf(node.start, context) >= 1
  )
    return;
  if (wanted === "clip") return clipped(node, context);
  const { operand, start, length } = node;
  return length
    ? callOnStrings(PART, [operand, start, length], context)
    : callOnStrings(REST, [operand, start], context);
});

function startsWithin({ operand, start }: Substring): boolean {
  const type = typeOf(operand);
  const shortest = stringIn(operand)?.length ?? (isString(type) && type.form === "fixed" ? type.length : 0);
  return (countIn(start) ?? Infinity) <= shortest;
}

/** Where a start after the end may be an error, the empty string is given outright. */
const startAfterEnd = rule("substring", (node, context) => {
  const { source, target } = context;
  if (promised(target.strings, "substringAfterEnd") || !promised(source.strings, "substringAfterEnd")) return;
  const { operand, start, length } = node;
  const type = typeOf(operand);
  if (!isString(type) || startsWithin(node)) return;
  if (isLargeOn(operand, target)) {
    const message = `the manual of ${target.title} does not confirm a SUBSTRING that starts after the end of a large object`;
    return void context.report("large-object-unconfirmed", message);
  }
  if (!isRepeatable(operand) || !isRepeatable(start) || (length && (countIn(length) ?? -1) < 0))
    return callOnStrings(WITHIN, [operand, start, length ?? build.integer(TO_THE_END)], context);
  const empty = literalFor(type.family === "text" ? "" : new Uint8Array());
  return context.native(
    typeOf(node),
  )`CASE WHEN CHAR_LENGTH(${operand}) < ${start} THEN ${empty} ELSE ${node} END`;
});

const integerArguments = rule(["substring", "overlay"], (node, context) => {
  if (!context.target.strings.exactArguments) return;
  return {
    ...node,
    start: asInteger(node.start, context),
    length: node.length && asInteger(node.length, context),
  };
});

export const substringRules: readonly Rule[] = [startBeforeFirst, startAfterEnd, integerArguments];
