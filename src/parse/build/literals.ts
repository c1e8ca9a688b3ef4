import type { ParseTree } from "antlr4ng";
import type { BinaryLiteral, BitLiteral, Expression, StringLiteral } from "../../ast/index.js";
import type * as P from "../generated/SqlParser.js";
import { resolveUnicodeEscapes } from "../quoting.js";
import { checkSpelling } from "../spellings.js";
import { T } from "../token.js";
import { at, fail, firstToken, flag, placeOf, sure, tokensOf, wordOf, wordsOf } from "./tree.js";
import { intervalQualifier } from "./types.js";

/** A value that is one token. */
export function tokenValue(tree: ParseTree): Expression {
  const token = firstToken(tree);
  const at = placeOf(token);
  switch (token.type) {
    case T.NUMBER:
      return { kind: "number", at, text: token.text };
    case T.NULL:
      return { kind: "null", at };
    case T.DEFAULT:
      return { kind: "default", at };
    case T.VALUE:
      return { kind: "domainValue", at };
    case T.QUESTION_MARK:
      return { kind: "parameter", at };
    default:
      return { kind: "boolean", at, value: token.type === T.UNKNOWN ? null : token.type === T.TRUE };
  }
}

export function stringLiteral(context: P.TextContext): StringLiteral | BinaryLiteral | BitLiteral {
  const first = firstToken(context);
  if (first === context.stop && first.type === T.STRING)
    return { kind: "string", at: placeOf(first), value: first.text };
  const pieces = tokensOf(context);
  const characterSet = context.INTRODUCER() ? pieces.shift()?.text.slice(1).toUpperCase() : undefined;
  const escape = context.UESCAPE() ? pieces.splice(-2)[1]?.text : undefined;
  if (pieces[1]) checkSpelling(pieces[1], "a string in several pieces");
  const value = pieces.map((piece) => piece.text).join("");
  const { type } = sure(pieces[0]);
  if (escape !== undefined && (type !== T.UNICODE_STRING || escape.length !== 1)) {
    fail("UESCAPE takes one character, and follows a U& string", context);
  }
  switch (type) {
    case T.HEX_STRING:
      return { kind: "binaryString", at: at(context), hex: hexDigits(value, context), characterSet };
    case T.BIT_STRING:
      if (/[^01]/.test(value)) fail("a bit string holds only 0 and 1", context);
      return { kind: "bitString", at: at(context), digits: value };
    case T.UNICODE_STRING: {
      checkSpelling(first, "U&'...'");
      const resolved = resolveUnicodeEscapes(value, escape ?? "\\", first.start);
      return { kind: "string", at: at(context), value: resolved, national: true, characterSet };
    }
    default:
      return {
        kind: "string",
        at: at(context),
        value,
        national: flag(type === T.NATIONAL_STRING),
        characterSet,
      };
  }
}

function hexDigits(value: string, context: P.TextContext): string {
  const hex = value.replaceAll(" ", "").toUpperCase();
  if (hex.length % 2 !== 0 || /[^\dA-F]/.test(hex))
    fail("a binary string holds pairs of hexadecimal digits", context);
  return hex;
}

/** A string where only its characters matter. */
export function text(context: P.TextContext): string {
  const literal = stringLiteral(context);
  return literal.kind === "string" ? literal.value : fail("expected a character string", context);
}

export function datetimeLiteral(context: P.DatetimeLiteralContext): Expression {
  const word = wordOf(context) as "DATE" | "TIME" | "TIMESTAMP";
  return { kind: "datetime", at: at(context), word, text: text(context.text()) };
}

export function intervalLiteral(context: P.IntervalLiteralContext): Expression {
  return {
    kind: "interval",
    at: at(context),
    negated: flag(context.MINUS()),
    text: text(context.text()),
    qualifier: intervalQualifier(context.intervalQualifier()),
  };
}

export function signedInteger(context: P.SignedNumberContext): bigint {
  const digits = wordOf(context.NUMBER());
  if (!/^(\d+|0x[\da-f]+)$/i.test(digits))
    fail(`expected an integer, but found ${wordsOf(context)}`, context);
  return context.MINUS() ? -BigInt(digits) : BigInt(digits);
}

export function smallInteger(context: P.SignedNumberContext): number {
  return Number(signedInteger(context));
}
