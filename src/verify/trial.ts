// Evaluates one expression and its translation side by side.
import {
  type DataType,
  type Expression,
  isUntyped,
  type Kind,
  type Node,
  typeOf,
  visit,
} from "../ast/index.js";
import type { Dialect } from "../dialects/index.js";
import { isOutsideCalendar } from "../eval/datetimes/moments.js";
import type { Environment, Evaluation } from "../eval/evaluation.js";
import { createEvaluation, type Outcome, outcomeOf } from "../eval/index.js";
import { isStorageLimit } from "../eval/numbers/index.js";
import { isDecimal, type Value } from "../eval/value.js";
import { boundaryValues, combinations } from "./boundaries.js";
import type { Input, Isolated } from "./inputs.js";
import { isPlain, roleOf } from "./pairs.js";
import type { Declared, Destination, Target } from "./target.js";
import { asLiteral, isSameValue, storedAs } from "./values.js";
import type { Counterexample } from "./verification.js";

export type Verdict =
  | { readonly is: "same" }
  | { readonly is: "unchecked"; readonly reason: string }
  | ({ readonly is: "different" } & Pick<Counterexample, "inputs" | "expected" | "found">);

export interface Trial extends Isolated {
  /** The output as it is printed. */
  readonly text: string;
  readonly isStored: boolean;
}

/** One value of an input, on each side. */
type Sample = readonly [source: Value, target: Value];

const MOST_CONSTANTS = 12;
const STORING: ReadonlySet<Kind> = new Set([
  "values",
  "selectItem",
  "setClause",
  "mergeBranch",
  "updateOrInsert",
  "columnDefinition",
  "createDomain",
  "setDefault",
]);

/** Whether an assignment inside this node goes to a column. */
export function stores(parent: Node | undefined): boolean {
  return !!parent && STORING.has(parent.kind);
}

function unchecked(reason: string): Verdict {
  return { is: "unchecked", reason };
}

function constantsIn(expression: Expression, evaluation: Evaluation): Value[] {
  const values: Value[] = [];
  visit(expression, (node) => {
    if (roleOf(node) !== "operation" || !isPlain(node as Expression)) return values.length < MOST_CONSTANTS;
    const outcome = outcomeOf(node as Expression, evaluation);
    if (outcome.is === "value" && values.length < MOST_CONSTANTS) values.push(outcome.value);
    return false;
  });
  return values;
}

/** A word, or a number that could count rows. */
function isOrdinary(value: Value): boolean {
  if (typeof value === "string") return /^\w+$/.test(value);
  return !isDecimal(value) || (value.units >= 0n && value.units < 10n ** 9n);
}

function samplesOf(
  { type, notNull, isSupplied }: Input,
  declared: Declared,
  near: readonly Value[],
): Sample[] {
  const values = new Map((boundaryValues(type, near) ?? []).map((value) => [asLiteral(value), value]));
  const possible = [...values.values()].filter((value) => !isSupplied || isOrdinary(value));
  return [...possible, ...(notNull || isSupplied ? [] : [null])].flatMap((value) => {
    const stored = storedAs(value, declared.type);
    return stored === undefined ? [] : [[value, stored] as const];
  });
}

function evaluationWith(
  environment: Environment,
  inputs: readonly Input[],
  values: readonly Value[],
): Evaluation {
  const lookup = (node: Expression): Value | undefined =>
    node.kind === "column" ? values[inputs.findIndex(({ name }) => name.key === node.name.key)] : undefined;
  return createEvaluation({ ...environment, clockRuns: true, lookup });
}

/** Whether the source fails only on a limit of its storage, which a translation may widen. */
function mayWiden(outcome: Outcome, { datetimes }: Dialect): boolean {
  if (outcome.is !== "failure") return false;
  return isStorageLimit(outcome) || (!datetimes.boundedYears && isOutsideCalendar(outcome));
}

function described(outcome: Outcome): string {
  return outcome.is === "value"
    ? asLiteral(outcome.value)
    : `an error: ${outcome.is === "failure" ? outcome.message : outcome.reason}`;
}

function destinationOf({ source, isStored }: Trial, target: Target): Destination | undefined {
  if (source.kind !== "cast" || !source.implicit || !boundaryValues(typeOf(source), [])?.length)
    return undefined;
  const declared = target.declare(typeOf(source));
  return (
    declared && {
      ...declared,
      occasion: source.implicit,
      isColumn: isStored && source.implicit === "assignment",
    }
  );
}

interface Sides {
  readonly source: (row: readonly Sample[]) => Outcome;
  readonly target: (row: readonly Sample[]) => Outcome;
  /** The target's. */
  readonly dialect: Dialect;
}

function agree(expected: Outcome, found: Outcome, type: DataType): boolean {
  return expected.is === "value" && found.is === "value"
    ? isSameValue(expected.value, found.value, type)
    : expected.is === found.is;
}

function compareOn(lists: readonly (readonly Sample[])[], { source, inputs }: Trial, sides: Sides): Verdict {
  // Whether a NULL operand hides the failure of another is left open, by the standard and by the engines.
  const hidesFailure = (row: readonly Sample[]): boolean =>
    sides.source(row.map((sample, index) => (sample[0] === null ? (lists[index]?.[0] ?? sample) : sample)))
      .is === "failure";
  let gap: string | undefined;
  for (const row of combinations(lists)) {
    const expected = sides.source(row);
    if (mayWiden(expected, sides.dialect)) continue;
    const found = sides.target(row);
    gap ??= [expected, found].find((outcome) => outcome.is === "unknown")?.reason;
    if (expected.is === "unknown" || found.is === "unknown" || agree(expected, found, typeOf(source)))
      continue;
    if (found.is === "failure" && expected.is === "value" && expected.value === null && hidesFailure(row))
      continue;
    const shown = inputs.map(({ label }, index) => ({
      name: label,
      value: asLiteral(row[index]?.[0] ?? null),
    }));
    return { is: "different", inputs: shown, expected: described(expected), found: described(found) };
  }
  return gap ? unchecked(`the evaluator lacks ${gap}`) : { is: "same" };
}

export function tryOut(trial: Trial, source: Environment, target: Target): Verdict {
  const { inputs } = trial;
  const near = constantsIn(trial.source, createEvaluation(source));
  const [columns, lists]: [Input[], Sample[][]] = [[], []];
  for (const input of inputs) {
    if (isUntyped(input.type)) return unchecked(`the type of ${input.label} is not known`);
    const declared = boundaryValues(input.type, []) && target.declare(input.type);
    const samples = declared ? samplesOf(input, declared, near) : [];
    if (!declared || samples.every(([value]) => value === null))
      return unchecked(`values of the type or collation of ${input.label} cannot be tried`);
    columns.push({ ...input, type: declared.type });
    lists.push(samples);
  }
  const translation = target.read(trial.text, columns, destinationOf(trial, target));
  if (typeof translation === "string")
    return unchecked(`the translation could not be read again: ${translation}`);

  const there = target.environment;
  return compareOn(lists, trial, {
    source: (row) =>
      outcomeOf(
        trial.source,
        evaluationWith(
          source,
          inputs,
          row.map(([value]) => value),
        ),
      ),
    target: (row) =>
      outcomeOf(
        translation,
        evaluationWith(
          there,
          inputs,
          row.map(([, value]) => value),
        ),
      ),
    dialect: target.dialect,
  });
}
