// The values of a type at which dialects are most likely to part.
import type {
  BinaryType,
  DataType,
  DatetimeType,
  DecimalFloatType,
  ExactType,
  IntervalType,
  TextType,
} from "../ast/index.js";
import { DAY, SECOND, tickOf } from "../eval/datetimes/calendar.js";
import { boundOf, intervalOf, sizeOf, stepOf } from "../eval/datetimes/intervals.js";
import { partOf } from "../eval/datetimes/moments.js";
import { readStandard } from "../eval/datetimes/reading.js";
import {
  compareDecimals,
  decimalValue,
  parseDecimal,
  rescale,
  toDigits,
  toDouble,
} from "../eval/numbers/decimal.js";
import { rangeOfType } from "../eval/numbers/limits.js";
import { type Decimal, isDecimal, isTemporal, type Moment, type Value } from "../eval/value.js";

const NUMBERS = "0 1 -1 2 3 -7 0.5 -0.5 1.5 2.5 -2.5 0.125 -0.005 1.999 12 100 -365 1234.5678"
  .split(" ")
  .flatMap((text) => parseDecimal(text) ?? []);

const TEXTS = [
  ...["", "a", " ", "a ", " ab ", "A", "abc", "aBcabc", "%", "_", "\\", "'", "é", "Ж"],
  ...["0", "1", "-2.5", " 12 ", "1e2", "true"],
  ...["2024-02-29", "04.12.2014", "12/4/14", "10:59:59", "2024-01-31 10:00:00.5", "1-2", "1 02:03"],
];
const OCTETS = [[], [0], [1], [1, 0], [0x25], [0x20], [0xff], [0x41, 0x80, 0x00, 0x41]];
const BITS = ["", "0", "1", "10", "0110"];

const TIMESTAMPS = [
  "2024-01-31 10:59:59.5",
  "2024-02-29 23:59:59.999999999",
  "2023-12-31 00:00:00",
  "2024-01-01 00:00:00.0054",
  "2021-01-03 11:00:00",
  "2023-03-30 01:02:03.123456789",
  "1900-02-28 12:00:00",
  "0001-01-01 00:00:00",
  "9999-12-31 23:59:59.999999999",
].flatMap((text) => readStandard(text, "timestamp")?.moment ?? []);

function exactValues(type: ExactType, near: readonly Value[]): Value[] {
  const { low, high } = rangeOfType(type);
  const around = ({ units }: Decimal): Decimal[] =>
    [-1n, 0n, 1n].map((step) => decimalValue(units + step, type.scale));
  const fitted = (value: Decimal): Decimal => rescale(value, type.scale);
  const values = [
    ...NUMBERS.map(fitted),
    ...near.filter(isDecimal).map(fitted).flatMap(around),
    decimalValue(1n, type.scale),
    high,
    low,
  ];
  return values.filter((value) => compareDecimals(value, low) >= 0 && compareDecimals(value, high) <= 0);
}

function floatValues(bits: 32 | 64, near: readonly Value[]): Value[] {
  const values = [...[...NUMBERS, ...near.filter(isDecimal)].map(toDouble), 0.1, 1 / 3, 1e-7, 1e15, -1e20];
  return bits === 32 ? values.map(Math.fround) : values;
}

function decimalFloatValues({ precision }: DecimalFloatType, near: readonly Value[]): Value[] {
  const longest = decimalValue(10n ** BigInt(precision) - 1n, 2);
  return [...NUMBERS, ...near.filter(isDecimal), longest].map((value) =>
    toDigits(value, precision, "truncate"),
  );
}

function textValues({ form, length, characterSet }: TextType, near: readonly Value[]): Value[] {
  const constants = near
    .filter((value) => typeof value === "string")
    .flatMap((text) => [text, `${text} `, text.toLowerCase(), `x${text}x`]);
  const highest = /^(UTF8|UNICODE_FSS)$/.test(characterSet)
    ? "\uffff"
    : characterSet === "ISO8859_1"
      ? "\u00ff"
      : "\u007f";
  const values = [...TEXTS, ...constants, "x".repeat(Math.min(length, 300))];
  const fitting = values.filter(
    (text) => text.length <= length && [...text].every((character) => character <= highest),
  );
  return form === "fixed" ? fitting.map((text) => text.padEnd(length)) : fitting;
}

function binaryValues({ form, length }: BinaryType, near: readonly Value[]): Value[] {
  const constants = near
    .filter((value) => value instanceof Uint8Array)
    .flatMap((octets) => [[...octets], [...octets, 0]]);
  const fitting = [...OCTETS, ...constants].filter((octets) => octets.length <= length);
  return fitting.map((octets) =>
    Uint8Array.from({ length: form === "fixed" ? length : octets.length }, (_, index) => octets[index] ?? 0),
  );
}

function momentValues(type: DatetimeType, near: readonly Value[]): Value[] {
  const step = type.family === "date" ? DAY : tickOf(type.precision);
  const constants = near.filter(
    (value): value is Moment =>
      isTemporal(value) && value.is !== "interval" && (value.is === "time") === (type.family === "time"),
  );
  const around = ({ nanoseconds }: Moment): Moment[] =>
    [-step, 0n, step].map((by) => ({ is: "timestamp", nanoseconds: nanoseconds + by }));
  const moments = [
    ...TIMESTAMPS,
    ...constants.flatMap(around).filter(({ nanoseconds }) => nanoseconds >= 0n),
  ].map((moment) => partOf(moment, type));
  return type.family !== "date" && type.zoned
    ? moments.map((moment, index) => ({ ...moment, offset: index % 2 ? -330 : 0 }))
    : moments;
}

function intervalValues(type: IntervalType, near: readonly Value[]): Value[] {
  const [step, first, bound] = [stepOf(type), sizeOf(type.start), boundOf(type)];
  const constants = near.flatMap((value) =>
    isTemporal(value) && value.is === "interval"
      ? [value.amount - step, value.amount, value.amount + step]
      : [],
  );
  const sizes = [
    0n,
    step,
    first,
    first + step,
    3n * first - step,
    13n * step,
    type.fraction ? SECOND / 2n : 25n * first,
    bound - step,
  ];
  return [...sizes, ...sizes.map((size) => -size), ...constants]
    .filter((amount) => amount < bound && -amount < bound)
    .map((amount) => intervalOf(amount, type));
}

/** Its limits, ties and month ends, and the values beside the constants `near`. Undefined for a type that has none. */
export function boundaryValues(type: DataType, near: readonly Value[]): Value[] | undefined {
  switch (type.family) {
    case "boolean":
      return [true, false];
    case "exact":
      return exactValues(type, near);
    case "float":
      return floatValues(type.bits, near);
    case "decimalFloat":
      return decimalFloatValues(type, near);
    case "text":
      return textValues(type, near);
    case "binary":
      return binaryValues(type, near);
    case "bit":
      return BITS.filter((bits) => bits.length <= type.length).map((bits) =>
        type.form === "fixed" ? bits.padEnd(type.length, "0") : bits,
      );
    case "date":
    case "time":
    case "timestamp":
      return momentValues(type, near);
    case "interval":
      return intervalValues(type, near);
    case "null":
      return [];
    case "array":
    case "row":
    case "opaque":
    case "unknown":
      return undefined;
  }
}

const MOST_COMBINATIONS = 600;

/** Every combination of one value from each list; if those are too many, a spread of them that is always the same. */
export function* combinations<T>(lists: readonly (readonly T[])[]): Generator<T[]> {
  const all = lists.reduce((count, list) => count * list.length, 1);
  let seed = 1;
  const scattered = (): number => (seed = (seed * 48_271) % 2_147_483_647);
  for (let turn = 0; turn < Math.min(all, MOST_COMBINATIONS); turn++) {
    let rest = turn;
    yield lists.map((list) => {
      const index = all > MOST_COMBINATIONS ? scattered() : rest;
      rest = Math.floor(rest / list.length);
      return list[index % list.length] as T;
    });
  }
}
