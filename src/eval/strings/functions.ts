import { type Builtin, type DataType, typeOf, UNKNOWN } from "../../ast/index.js";
import { characterSetNamed, isUnicode, LATIN1, UNICODE } from "../../dialects/character-sets.js";
import { type Evaluation, type Implementation, type Implementations, strict } from "../evaluation.js";
import { fail, NotEvaluable } from "../failure.js";
import { integerValue, type Value } from "../value.js";
import { collationAmong, folded } from "./compare.js";
import { decodeText, encodeText, recase } from "./encoding.js";
import { positionOf, slice } from "./operations.js";
import { matchesRegular, parseRegex } from "./regular.js";
import {
  asOperand,
  BLANK,
  withoutTrailing,
  countOf,
  filled,
  occursAt,
  offsetOf,
  paddingOf,
  stringLike,
  textOf,
  type Units,
  unitsOf,
} from "./units.js";

function firstType(call: Builtin): DataType {
  return call.arguments[0] ? typeOf(call.arguments[0]) : UNKNOWN;
}

function characterSetIn(call: Builtin): string {
  const type = firstType(call);
  return type.family === "text" ? type.characterSet : UNICODE;
}

/** NULL in, NULL out, and the strings are as an operation on text sees them. */
function onStrings(implementation: Implementation): Implementation {
  return strict((values, call, evaluation) =>
    implementation(
      call.arguments.map((argument, index) => asOperand(values[index] ?? null, argument, evaluation)),
      call,
      evaluation,
    ),
  );
}

/** A function from a string and further arguments to a string of the same sort. */
function editing(edit: (whole: Units, others: readonly Value[], call: Builtin) => Units): Implementation {
  return onStrings(([whole, ...others], call) => stringLike(whole, edit(unitsOf(whole), others, call)));
}

function recasing(to: "upper" | "lower"): Implementation {
  return strict(([value = null], call) =>
    typeof value === "string" ? recase(value, to, characterSetIn(call)) : value,
  );
}

function bitsIn(value: Value | undefined, call: Builtin, evaluation: Evaluation): number {
  if (firstType(call).family === "bit") return unitsOf(value).length;
  if (typeof value !== "string") return 8 * unitsOf(value).length;
  const characterSet = characterSetIn(call);
  const isWide = isUnicode(characterSet) && evaluation.dialect.strings.unicodeEncoding === "utf32";
  return isWide ? 32 * unitsOf(value).length : 8 * encodeText(value, characterSet).length;
}

function padding(side: "left" | "right", negative: "fail" | "empty"): Implementation {
  return editing((whole, [count, filler], call) => {
    if (countOf(count) < 0 && negative === "fail") fail("42000", `the length for ${call.name} is negative`);
    const length = Math.max(countOf(count), 0);
    if (whole.length >= length) return whole.slice(0, length);
    const added = filled(
      filler === undefined ? [paddingOf(firstType(call))] : unitsOf(filler),
      length - whole.length,
    );
    return side === "left" ? [...added, ...whole] : [...whole, ...added];
  });
}

const replace = editing((whole, [written, replacement], call) => {
  const collation = collationAmong([firstType(call)]);
  const searched = collation ? unitsOf(folded(textOf(whole), collation)) : whole;
  const sought = unitsOf(folded(written, collation));
  if (sought.length === 0) return whole;
  const pieces: Units[] = [];
  let from = 0;
  for (let found; (found = offsetOf(sought, searched, from)) >= 0; from = found + sought.length)
    pieces.push(whole.slice(from, found), unitsOf(replacement));
  return [...pieces, whole.slice(from)].flat();
});

const reverse = editing((whole) => whole.toReversed());
const repeat = editing((whole, [count]) => filled(whole, whole.length * Math.max(countOf(count), 0)));

/** A negative count deletes leftwards, from the start itself. */
const paste = editing((whole, [position, deleted, inserted]) => {
  const [start, count] = [countOf(position), countOf(deleted)];
  const first = count < 0 ? start + count + 1 : start;
  return [
    ...slice(whole, 1, Math.max(first - 1, 0)),
    ...unitsOf(inserted),
    ...slice(whole, first + Math.abs(count)),
  ];
});

function firstOctet(empty: Value, wide: "fail" | "take"): Implementation {
  return onStrings(([value], call) => {
    const first = unitsOf(value).slice(0, 1);
    const octets = typeof value === "string" ? encodeText(textOf(first), characterSetIn(call)) : first;
    if (octets.length > 1 && characterSetIn(call) !== "NONE") {
      if (wide === "fail") fail("22018", "the first character has several octets");
      throw new NotEvaluable("the first octet of a national character");
    }
    return octets[0] === undefined ? empty : integerValue(octets[0]);
  });
}

function firstCodePoint(empty: Value): Implementation {
  return onStrings(([value]) => {
    const [code] = unitsOf(value);
    return code === undefined ? empty : integerValue(code);
  });
}

function character(least: number, most: number, outside: "fail" | "null"): Implementation {
  return strict(([value], call) => {
    const code = countOf(value);
    if (code < least || code > most || (code >= 0xd800 && code <= 0xdfff))
      return outside === "null" ? null : fail("22003", `there is no character ${code}`);
    if (code > 0x7f && call.type?.family === "text" && call.type.characterSet === "NONE")
      throw new NotEvaluable("an octet in no character set");
    return textOf([code]);
  });
}

function namedSet(name: Value | undefined): string {
  return characterSetNamed(String(name)) ?? LATIN1;
}

export const stringImplementations: Implementations = {
  upper: recasing("upper"),
  lower: recasing("lower"),
  characterLength: onStrings(([value]) => integerValue(unitsOf(value).length)),
  octetLength: strict(([value], call, evaluation) =>
    integerValue(Math.ceil(bitsIn(value, call, evaluation) / 8)),
  ),
  bitLength: onStrings(([value], call, evaluation) => integerValue(bitsIn(value, call, evaluation))),
  left: editing((whole, [count]) => slice(whole, 1, countOf(count))),
  right: editing((whole, [count]) => slice(whole, whole.length - countOf(count) + 1, countOf(count))),
  padLeft: padding("left", "fail"),
  padRight: padding("right", "fail"),
  replace,
  reverse,
  repeat,
  paste,
  blobAppend(values) {
    const present = values.filter((value) => value !== null);
    return present.length === 0 ? null : stringLike(present[0], present.flatMap(unitsOf));
  },
  locate: strict(([sought, whole, start]) =>
    positionOf(unitsOf(sought), unitsOf(whole), start === undefined ? 1 : countOf(start)),
  ),
  begins: strict(([whole, sought]) => occursAt(unitsOf(sought), unitsOf(whole), 0)),
  matchesRegex: strict(([text, pattern, flags]) => {
    if (flags !== undefined) throw new NotEvaluable("a pattern with flags");
    return matchesRegular(String(text), parseRegex(String(pattern)));
  }),
  octetCharacter: character(0, 0xff, "fail"),
  octetCharacterOrNull: character(0, 0xff, "null"),
  unicodeCharacter: character(0, 0x10ffff, "fail"),
  nonZeroCharacter: character(1, 0x10ffff, "fail"),
  firstOctet: firstOctet(integerValue(0), "fail"),
  firstOctetOrNull: firstOctet(null, "take"),
  firstCodePoint: firstCodePoint(integerValue(0)),
  firstCodePointOrNull: firstCodePoint(null),
  textLeft: editing((whole, [count]) => whole.slice(0, countOf(count))),
  textRight: editing((whole, [count]) => (countOf(count) === 0 ? [] : whole.slice(-countOf(count)))),
  textPadLeft: padding("left", "empty"),
  textPadRight: padding("right", "empty"),
  textReplace: replace,
  textReverse: reverse,
  textRepeat: repeat,
  trimBlanks: editing((whole) => withoutTrailing(whole, BLANK)),
  translate: editing((whole, [from, to]) => {
    const [old, fresh] = [unitsOf(from), unitsOf(to)];
    return whole.flatMap((unit) => (old.includes(unit) ? (fresh[old.indexOf(unit)] ?? []) : unit));
  }),
  encodeText: onStrings(([text, name]) => encodeText(String(text), namedSet(name))),
  decodeText: strict(([octets, name]) => {
    const text = decodeText(Uint8Array.from(unitsOf(octets)), namedSet(name));
    return text === undefined || text.includes("\0") ? fail("22021", "the octets are not text") : text;
  }),
  octetAt: strict(([octets, offset]) =>
    integerValue(unitsOf(octets)[countOf(offset)] ?? fail("2202E", "there is no such octet")),
  ),
};
