/** Where an expression begins in the script, counted from 1. */
interface Place {
  line: number;
  column: number;
}

/** Values on which an expression and its translation differ. */
export interface Counterexample extends Place {
  /** The source's expression. */
  expression: string;
  translation: string;
  /** The columns, variables, parameters and subqueries in it, each with its value as a literal. */
  inputs: { name: string; value: string }[];
  /** What the source gives: a literal, or `an error:` and the reason. */
  expected: string;
  /** What the target gives. */
  found: string;
  /** The codes of the statement's warnings. With none, the translation differs in silence. */
  warnings: string[];
}

/** A rewritten expression that could not be evaluated, and so may be right or wrong. */
export interface Unchecked extends Place {
  expression: string;
  reason: string;
}

/** What `verify` found. */
export interface Verification {
  /** The expressions that were evaluated on both sides, those with a counterexample included. */
  checked: number;
  /** At most one for each expression, in the order of the source. */
  counterexamples: Counterexample[];
  unchecked: Unchecked[];
  /** The statements that were not translated. Nothing in them was checked. */
  untranslated: number;
}

export function emptyVerification(): Verification {
  return { checked: 0, counterexamples: [], unchecked: [], untranslated: 0 };
}

export function addVerification(total: Verification, part: Verification): void {
  total.checked += part.checked;
  total.untranslated += part.untranslated;
  for (const each of part.counterexamples) total.counterexamples.push(each);
  for (const each of part.unchecked) total.unchecked.push(each);
}
