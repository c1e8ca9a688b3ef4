import type { IntervalLiteral, Literal, StringLiteral } from "../ast/index.js";
import { printQualifier } from "./declared-type.js";
import type { Doc } from "./docs.js";
import type { Printer, Printers } from "./printer.js";

const BEYOND_ANY_LINE = 4096;
const BEYOND_LATIN_1 = /[\u0100-\uffff]/;
/** What a script cannot hold as it is: a control character, or the line that ends a block. */
const UNSAFE_IN_SCRIPT = /[^\P{Cc}\t\n\r]|@(?<=[\n\r][ \t]*@)(?=[ \t]*[\n\r])/gu;

function quote(value: string, p: Printer): string {
  return `'${p.verbatim(value.includes("'") ? value.replaceAll("'", "''") : value)}'`;
}

function unicodeEscape(character: string): string {
  return `\\${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
}

/** A text in quotes, wherever the syntax takes one. */
export function printText(value: string, p: Printer, national = false): string {
  const { stringEscapes, latin1Strings } = p.style;
  if (stringEscapes === "backslash" && value.includes("\\"))
    return `E${quote(value.replaceAll("\\", "\\\\"), p)}`;
  if (stringEscapes === "unicode" && value.search(UNSAFE_IN_SCRIPT) >= 0) {
    return `U&${quote(value.replaceAll("\\", "\\\\").replace(UNSAFE_IN_SCRIPT, unicodeEscape), p)}`;
  }
  const isNational = national ? p.writes("nationalString") : latin1Strings && BEYOND_LATIN_1.test(value);
  return isNational ? `N${quote(value, p)}` : quote(value, p);
}

function printString({ value, national, characterSet }: StringLiteral, p: Printer): Doc {
  const text = characterSet ? `_${characterSet}${quote(value, p)}` : printText(value, p, national);
  // Each attempt to fit a line measures whole strings, and gives up after the first that is too long.
  return text.length > BEYOND_ANY_LINE ? [text.slice(0, BEYOND_ANY_LINE), text.slice(BEYOND_ANY_LINE)] : text;
}

/** Whether the literal is printed with a minus sign before its keyword. */
export function hasOuterSign({ negated = false, text }: IntervalLiteral, p: Printer): boolean {
  return p.style.intervalSign === "outside" && negated !== text.trimStart().startsWith("-");
}

function printInterval(node: IntervalLiteral, p: Printer): string {
  const qualifier = printQualifier(node.qualifier, p);
  if (p.style.intervalSign === "inside")
    return `INTERVAL ${node.negated ? "-" : ""}${quote(node.text, p)} ${qualifier}`;
  const size = quote(node.text.replace(/^\s*[+-]/, ""), p);
  return `${hasOuterSign(node, p) ? "-" : ""}INTERVAL ${size} ${qualifier}`;
}

export const literalPrinters: Printers<Literal> = {
  number: (node, p) => p.verbatim(node.text),
  string: printString,
  binaryString({ hex, characterSet }, p) {
    if (p.style.binaryLiteral === "bytea") return `'\\x${p.verbatim(hex)}'::BYTEA`;
    return `${characterSet ? `_${characterSet} ` : ""}X'${p.verbatim(hex)}'`;
  },
  bitString: (node) => `B'${node.digits}'`,
  boolean({ value }, p) {
    if (value === null) return p.writes("unknownLiteral") ? "UNKNOWN" : "CAST(NULL AS BOOLEAN)";
    return value ? "TRUE" : "FALSE";
  },
  null: () => "NULL",
  datetime: (node, p) => `${node.word} ${quote(node.text, p)}`,
  interval: printInterval,
};
