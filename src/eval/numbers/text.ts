// Numbers and booleans as each dialect spells and reads them.
import type { FloatType, NumberType } from "../../ast/index.js";
import type { NumberFacts } from "../../dialects/facts/numbers.js";
import { fail } from "../failure.js";
import type { Decimal } from "../value.js";
import {
  decimalValue,
  digitCount,
  fromDouble,
  magnitude,
  parseDecimal,
  showDecimal,
  toDigits,
} from "./decimal.js";
import { beyondStorage } from "./limits.js";

/** C's `%#.*g`. */
function generalText(value: number, digits: number): string {
  const rounded = toDigits(fromDouble(Math.abs(value)), digits, "halfEven");
  const exponent = value === 0 ? 0 : digitCount(rounded.units) - rounded.scale - 1;
  const figures = String(rounded.units).padEnd(digits, "0").slice(0, digits);
  const sign = value < 0 ? "-" : "";
  if (exponent < -4 || exponent >= digits)
    return `${sign}${figures[0]}.${figures.slice(1)}${exponentText(exponent)}`;
  if (exponent < 0) return `${sign}0.${"0".repeat(-exponent - 1)}${figures}`;
  return `${sign}${figures.slice(0, exponent + 1)}.${figures.slice(exponent + 1)}`;
}

function exponentText(exponent: number): string {
  return `e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
}

/** Sixteen digits, or eight for a single; fewer where the text has not the octets for them. */
function fittingText(value: number, type: FloatType, room: number): string {
  const most = type.bits === 32 ? 8 : 16;
  const width = Math.min(room, type.bits === 32 ? 16 : 24);
  const signs = value < 0 ? 1 : 2;
  let digits = Math.min(most, width - signs);
  let text = generalText(value, Math.max(digits, 1));
  for (let attempt = 0; attempt < 2 && text.length > width; attempt++) {
    digits -= text.length - width;
    if (digits < 2) break;
    text = generalText(value, digits);
  }
  return digits < 2 ? generalText(value, most) : text;
}

/** The fewest digits that give the float back. */
function shortest(value: number, type: FloatType): number {
  if (type.bits === 64) return value;
  for (let digits = 1; ; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) return candidate;
  }
}

export function floatText(value: number, type: FloatType, room: number, facts: NumberFacts): string {
  if (facts.floatText === "sixteenDigits") return fittingText(value, type, room);
  const [mantissa = "", power] = shortest(value, type).toExponential().split("e");
  const exponent = Number(power);
  if (facts.floatText === "scientific")
    return value === 0 ? "0E0" : `${mantissa.includes(".") ? mantissa : `${mantissa}.0`}E${exponent}`;
  const isPlain = exponent >= -4 && exponent < (type.bits === 32 ? 6 : 15);
  return isPlain ? String(shortest(value, type)) : mantissa + exponentText(exponent);
}

export function decimalFloatText(value: Decimal, facts: NumberFacts): string {
  const figures = String(magnitude(value.units));
  const exponent = figures.length - value.scale - 1;
  const isPlain = facts.floatText === "sixteenDigits" && value.scale >= 0 && exponent >= -6;
  if (isPlain || facts.floatText === "shortest") return showDecimal(value);
  const sign = facts.floatText === "sixteenDigits" && exponent >= 0 ? "+" : "";
  return `${showDecimal(decimalValue(value.units, figures.length - 1))}E${sign}${exponent}`;
}

export function booleanText(value: boolean, facts: NumberFacts): string {
  return facts.booleanText === "upper" ? String(value).toUpperCase() : String(value);
}

/** Signed by the count of its digits. */
export function hexadecimalValue(text: string): Decimal {
  return decimalValue(BigInt.asIntN(text.length <= 10 ? 32 : text.length <= 18 ? 64 : 128, BigInt(text)));
}

function withoutSpaces(text: string): string {
  return text.replace(/^ +| +$/g, "");
}

export function parseNumber(text: string, to: NumberType, facts: NumberFacts): Decimal {
  const bare = withoutSpaces(text);
  const bits = to.family === "exact" && facts.textIntoStorage ? Math.max(to.bits ?? 0, 64) : undefined;
  if (bits && /^0x[\da-f]{1,16}$/i.test(bare)) return hexadecimalValue(bare);
  const needsWhole = to.family === "exact" && to.integer && facts.textToInteger === "wholeNumber";
  const value = needsWhole && !/^[+-]?\d+$/.test(bare) ? undefined : parseDecimal(bare);
  if (!value) return fail("22018", `'${text}' is not a number`);
  return bits && BigInt.asIntN(bits, value.units) !== value.units ? beyondStorage(bare) : value;
}

const OTHER_WORDS: Record<NumberFacts["booleanWords"], ReadonlyMap<string, boolean | null>> = {
  plain: new Map(),
  unknown: new Map([["UNKNOWN", null]]),
  many: new Map([
    ...["T", "Y", "YES", "ON", "1"].map((word) => [word, true] as const),
    ...["F", "N", "NO", "OFF", "0"].map((word) => [word, false] as const),
  ]),
};

export function parseBoolean(text: string, facts: NumberFacts): boolean | null {
  const word = withoutSpaces(text).toUpperCase();
  const value =
    word === "TRUE" || word === "FALSE" ? word === "TRUE" : OTHER_WORDS[facts.booleanWords].get(word);
  return value === undefined ? fail("22018", `'${text}' is not a truth value`) : value;
}
