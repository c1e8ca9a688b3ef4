import { evaluationIn } from "../analyze/constants.js";
import { contains, type Expression, type Statement, typeOf } from "../ast/index.js";
import type { StatementTranslator } from "../pipeline/statement.js";
import { printExpression } from "../print/index.js";
import type { Rewritten } from "../rewrite/engine/rewriter.js";
import { isolate } from "./inputs.js";
import { isPlain, type Pair, Pairing, roleOf } from "./pairs.js";
import type { Target } from "./target.js";
import { stores, type Trial, tryOut, type Verdict } from "./trial.js";

/** The verdict on one expression of a statement. */
export interface Result {
  readonly source: Expression;
  readonly output?: Expression;
  readonly verdict: Verdict;
}

const NEEDS_ROWS: Verdict = { is: "unchecked", reason: "its value comes from rows, a sequence or an array" };
const REBUILT: Verdict = { is: "unchecked", reason: "it is left out, or rebuilt along with its statement" };
const MOST_REMEMBERED = 10_000;

/** The parts of a condition are checked one by one, so that each meets more of its values. */
function isChain({ source, output }: Pair): boolean {
  if (source.kind === "not" || source.kind === "row") return output.kind === source.kind;
  return (
    source.kind === "logical" &&
    output.kind === "logical" &&
    source.operator === output.operator &&
    source.operands.length === output.operands.length
  );
}

/** Checks the expressions of statement after statement. */
export class StatementVerifier {
  private readonly verdicts = new Map<string, Verdict>();

  constructor(
    private readonly translator: StatementTranslator,
    private readonly target: Target,
    private readonly now: Date,
  ) {}

  check(statement: Statement, { statements, originals }: Rewritten): Result[] {
    const [pairing, results]: [Pairing, Result[]] = [new Pairing(statement, originals), []];
    const take = (pair: Pair): boolean => {
      if (isChain(pair)) return false;
      if (roleOf(pair.source) === "name" || (isPlain(pair.source) && !this.isRewritten(pair))) return true;
      if (roleOf(pair.source) === "query") {
        if (this.isRebuilt(pair)) results.push({ ...pair, verdict: NEEDS_ROWS });
        return false;
      }
      const isolated = isolate(pair, pairing, this.translator.source);
      const text = printExpression(isolated.output, this.target.dialect);
      const verdict = this.verdictOn({ ...isolated, text, isStored: stores(pair.parent) });
      // What stays as it was written is tried too, but is not worth a word where it cannot be.
      if (verdict.is !== "unchecked" || this.isRewritten(isolated)) results.push({ ...pair, verdict });
      if (verdict.is === "unchecked") return false;
      for (const part of isolated.parts) if (!take(part)) pairing.walkInside(part.output, take);
      return true;
    };
    for (const output of statements) pairing.walk(output, take);
    for (const source of statements.length > 0 ? pairing.unmet() : [])
      results.push({ source, verdict: REBUILT });
    return results;
  }

  private isRewritten({ source, output }: Pair): boolean {
    return (
      source !== output &&
      printExpression(source, this.translator.source) !== printExpression(output, this.translator.target)
    );
  }

  /** Whether more has changed than the expressions inside it. */
  private isRebuilt(pair: Pair): boolean {
    const { source, output } = pair;
    if (source.kind === "aggregate" && output.kind === "aggregate") return source.name !== output.name;
    return source.kind !== output.kind || (!("query" in source) && this.isRewritten(pair));
  }

  private verdictOn(trial: Trial): Verdict {
    const { source: dialect, catalog } = this.translator;
    const version =
      contains(trial.source, ({ kind }) => kind === "functionCall" || kind === "namedType") &&
      catalog.version;
    const key = JSON.stringify([
      version,
      printExpression(trial.source, dialect),
      typeOf(trial.source),
      trial.text,
      trial.isStored,
      trial.inputs,
    ]);
    if (this.verdicts.size > MOST_REMEMBERED) this.verdicts.clear();
    const verdict =
      this.verdicts.get(key) ?? tryOut(trial, evaluationIn({ dialect, catalog, now: this.now }), this.target);
    this.verdicts.set(key, verdict);
    return verdict;
  }
}
