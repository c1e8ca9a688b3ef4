import { type PatternMatch, type SubstringSimilar, typeOf } from "../../ast/index.js";
import type { Evaluation, Evaluators } from "../evaluation.js";
import { fail, NotEvaluable } from "../failure.js";
import { negatedIf } from "../logic.js";
import type { Value } from "../value.js";
import { collationAmong, folded } from "./compare.js";
import { recase } from "./encoding.js";
import { matchesLike, parseLike } from "./like.js";
import { endsOf, matchesRegular, parseSimilar } from "./regular.js";
import { occursAt, offsetOf, textOf, type Units, unitsOf } from "./units.js";

/** A dialect with a default escape character takes an empty one for none. */
function escapeOf(written: Value | undefined, evaluation: Evaluation): number | undefined {
  const { defaultEscape } = evaluation.dialect.strings;
  const units = unitsOf(written ?? defaultEscape ?? "");
  const isValid = units.length === 1 || (units.length === 0 && (written === undefined || defaultEscape));
  return isValid
    ? units[0]
    : fail(written instanceof Uint8Array ? "2200D" : "22019", "an escape must be one character");
}

function characterOf(unit: number | undefined): string | undefined {
  return unit === undefined ? undefined : textOf([unit]);
}

/** Firebird's CONTAINING takes a binary large object for ASCII text. */
function withoutCase(value: Value, node: PatternMatch): Units {
  const type = typeOf(node.operand);
  if (type.family === "text") return unitsOf(recase(textOf(unitsOf(value)), "upper", type.characterSet));
  const isLarge = type.family === "binary" && type.form === "large";
  return isLarge ? unitsOf(recase(textOf(unitsOf(value)), "upper", "NONE")) : unitsOf(value);
}

function matches(
  node: PatternMatch,
  value: Value,
  pattern: Value,
  escape: Value | undefined,
  evaluation: Evaluation,
): boolean {
  const { checksEscapes, binaryWildcards, similarBrackets } = evaluation.dialect.strings;
  const [whole, sought] = [unitsOf(value), unitsOf(pattern)];
  switch (node.operator) {
    case "STARTING WITH":
      return occursAt(sought, whole, 0);
    case "CONTAINING":
      return offsetOf(withoutCase(pattern, node), withoutCase(value, node)) >= 0;
    case "SIMILAR TO": {
      const regular = parseSimilar(
        textOf(sought),
        similarBrackets,
        characterOf(escapeOf(escape, evaluation)),
      );
      return matchesRegular(textOf(whole), regular);
    }
    case "LIKE": {
      const type = typeOf(node.operand);
      const isPlain = type.family === "binary" && type.form !== "large" && binaryWildcards === "large";
      return matchesLike(
        whole,
        isPlain ? sought : parseLike(sought, escapeOf(escape, evaluation), checksEscapes),
      );
    }
  }
}

function pattern(node: PatternMatch, evaluation: Evaluation): Value {
  const collation = collationAmong([typeOf(node.operand), typeOf(node.pattern)]);
  const value = folded(evaluation.value(node.operand), collation);
  const sought = folded(evaluation.value(node.pattern), collation);
  const escape = node.escape && folded(evaluation.value(node.escape), collation);
  if (value === null || sought === null || escape === null) return null;
  return negatedIf(node.negated, matches(node, value, sought, escape, evaluation));
}

/** The three parts of SUBSTRING's pattern, which the escape character and a double quote keep apart. */
export function splitAtMarks(pattern: string, escape: string): string[] {
  const parts = [""];
  const characters = [...pattern];
  for (let index = 0; index < characters.length; index++) {
    const piece = characters[index] === escape ? escape + (characters[++index] ?? "") : characters[index];
    if (piece === `${escape}"`) parts.push("");
    else parts.push(`${parts.pop()}${piece}`);
  }
  return parts;
}

/** The first part matches as little as it can, and then the middle as much. */
function substringSimilar(node: SubstringSimilar, evaluation: Evaluation): Value {
  const [value, sought, written] = [node.operand, node.pattern, node.escape].map((each) =>
    evaluation.value(each),
  );
  if (value === null || sought === null || written === null) return null;
  if (typeof value !== "string" || typeof sought !== "string") throw new NotEvaluable("a pattern on octets");
  const escape = characterOf(escapeOf(written, evaluation)) ?? "";
  const [before, middle, after, ...more] = splitAtMarks(sought, escape).map((part) =>
    parseSimilar(part, evaluation.dialect.strings.similarBrackets, escape),
  );
  if (!before || !middle || !after || more.length > 0)
    return fail("2200C", "the pattern needs exactly two marks");
  const characters = [...value];
  for (const start of endsOf(before, characters, [0]).sort((a, b) => a - b)) {
    const ends = endsOf(middle, characters, [start]).filter((end) =>
      endsOf(after, characters, [end]).includes(characters.length),
    );
    if (ends.length > 0) return characters.slice(start, Math.max(...ends)).join("");
  }
  return null;
}

export const matchingEvaluators: Evaluators = { pattern, substringSimilar };
