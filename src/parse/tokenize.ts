import { Lexer, Token } from "antlr4ng";
import { Characters } from "./characters.js";
import { ParseFailure } from "./failure.js";
import { SqlLexer } from "./generated/SqlLexer.js";
import { applyLookAhead } from "./look-ahead.js";
import { readQString, resolveUnicodeEscapes, unquote } from "./quoting.js";
import { checkSpelling } from "./spellings.js";
import { type Reading, SqlToken, T } from "./token.js";
import { Words } from "./words.js";

const SPACE = 0x20;
const input = new Characters();
const lexer = new SqlLexer(input).interpreter;

/** Fills a reading with the tokens and comments of a text. */
export function tokenize(text: string, reading: Reading): void {
  const words = Words.of(reading.dialect.syntax);
  input.text = text;
  input.index = 0;
  while (input.index < text.length) {
    // Nearly every other token is one space, which is not worth starting the lexer for.
    if (text.charCodeAt(input.index) === SPACE && ++input.index === text.length) break;
    const start = input.index;
    const type = lexer.match(input, Lexer.DEFAULT_MODE);
    if (type === T.SPACE) continue;
    const written = text.slice(start, input.index);
    if (type === T.WORD) addWord(reading, start, written, words);
    else if (type === T.LINE_COMMENT || type === T.BLOCK_COMMENT) addComment(reading, start, written);
    else addOther(reading, type, start, written);
  }
  input.text = "";
  const end = (reading.tokens.at(-1)?.stop ?? -1) + 1;
  reading.tokens.push(new SqlToken(reading, Token.EOF, end, end, "", "", false));
  applyLookAhead(reading.tokens);
}

function add(
  reading: Reading,
  type: number,
  start: number,
  text: string,
  word = text,
  mayBeName = false,
): SqlToken {
  const token = new SqlToken(reading, type, start, input.index - 1, text, word, mayBeName);
  reading.tokens.push(token);
  return token;
}

function addWord(reading: Reading, start: number, written: string, words: Words): void {
  const word = words.find(written);
  if (!word) {
    const message = `${written.slice(0, 40)} has a character that ${reading.dialect.title} allows only in quotes`;
    throw new ParseFailure(message, start);
  }
  add(reading, word.type, start, written, word.upperCase, word.mayBeName);
}

function addComment(reading: Reading, start: number, written: string): void {
  const { tokens, comments } = reading;
  const previous = comments.at(-1);
  const followsOwnLine = previous?.before === tokens.length && previous.startsLine;
  comments.push({
    text: written.trimEnd(),
    before: tokens.length,
    startsLine: followsOwnLine || meetsLineEnd(start - 1, -1),
    endsLine: meetsLineEnd(input.index, 1),
  });
}

function meetsLineEnd(index: number, step: 1 | -1): boolean {
  while (input.text[index] === " " || input.text[index] === "\t") index += step;
  return "\r\n".includes(input.text.charAt(index));
}

function addOther(reading: Reading, type: number, start: number, written: string): SqlToken {
  switch (type) {
    case T.STRING:
      return add(reading, type, start, unquote(written));
    case T.NATIONAL_STRING:
    case T.HEX_STRING:
    case T.BIT_STRING:
      return add(reading, type, start, unquote(written, 1));
    case T.UNICODE_STRING:
      return add(reading, type, start, unquote(written, 2));
    case T.Q_STRING_START:
      return addQString(reading, start);
    case T.QUOTED_NAME:
      if (reading.dialect.syntax.doubleQuotedStrings) return add(reading, T.STRING, start, unquote(written));
      return addQuotedName(reading, start, unquote(written));
    case T.UNICODE_NAME:
      return addQuotedName(reading, start, resolveUnicodeEscapes(unquote(written, 2), "\\", start));
    case T.UNCLOSED_STRING:
      throw new ParseFailure("this string is never closed", start);
    case T.UNCLOSED_NAME:
      throw new ParseFailure("this quoted name is never closed", start);
    case T.UNCLOSED_COMMENT:
      throw new ParseFailure("this comment is never closed", start);
    default:
      return add(reading, type, start, written);
  }
}

function addQString(reading: Reading, start: number): SqlToken {
  const { value, end } = readQString(input.text, start);
  input.seek(end);
  const token = add(reading, T.STRING, start, value);
  checkSpelling(token, "Q'...'");
  return token;
}

function addQuotedName(reading: Reading, start: number, text: string): SqlToken {
  const significant = text.endsWith(" ") ? text.trimEnd() : text;
  if (!significant) throw new ParseFailure("a quoted name cannot be empty", start);
  const key = reading.dialect.syntax.quotesKeepCase ? significant : significant.toUpperCase();
  return add(reading, T.QUOTED_NAME, start, text, key);
}
