import { convert } from "../../analyze/conversion.js";
import { analyzeExpression } from "../../analyze/expression.js";
import type { Scope } from "../../analyze/scope.js";
import { type DataType, type Node, UNKNOWN } from "../../ast/index.js";
import { type Finding, Findings } from "../../diagnostics/findings.js";
import { findMissingFeatures } from "../../dialects/missing-features.js";
import { parseExpression } from "../../parse/index.js";
import { printExpression } from "../../print/index.js";
import { areConstants } from "../../print/query.js";
import { type Memory, said } from "../../rewrite/engine/context.js";
import type { HelperLibrary } from "../../rewrite/engine/helper.js";
import type { Surroundings } from "../../rewrite/engine/rewriter.js";
import { rewriterFor } from "../../rewrite/index.js";

export interface TranslatedValue {
  readonly sql: string;
  /** Their places count from the literal's start. */
  readonly findings: readonly Finding[];
}

export interface Setting extends Omit<Surroundings, "helpers" | "memories" | "text"> {
  readonly said: ReadonlySet<string>;
}

/** Knows what has been said, and keeps apart what would be said next. */
class Unsaid extends Set<string> {
  constructor(private readonly earlier: ReadonlySet<string>) {
    super();
  }

  override has(topic: string): boolean {
    return this.earlier.has(topic);
  }

  override add(topic: string): this {
    return this.has(topic) ? this : super.add(topic);
  }
}

/**
 * Takes one literal of an INSERT through every stage, leaving no trace. It gives nothing if the literal needs
 * more than its own place: a helper, something to remember, or a word about the statement as a whole.
 */
export function translateValue(
  literal: string,
  type: DataType,
  ancestors: readonly Node[],
  setting: Setting,
): TranslatedValue | undefined {
  const { source, target, catalog, now, overrides } = setting;
  const findings = new Findings();
  const { report } = findings;
  // The space tells a finding at the literal from one without a place.
  const text = ` ${literal}`;
  const parsed = parseExpression(text, source, report);
  if (!parsed || findMissingFeatures(parsed, source, "read").length > 0) return undefined;
  const scope: Scope = { dialect: source, catalog, report, now };
  const analyzed = convert(analyzeExpression(parsed, scope), type, "assignment", scope);
  if (findings.failed) return undefined;

  let needsHelper = false;
  const helpers: HelperLibrary = {
    require({ name }) {
      needsHelper = true;
      return { name, returns: UNKNOWN };
    },
  };
  const unsaid = new Unsaid(setting.said);
  const memories = new Map<Memory<unknown>, unknown>().set(said, unsaid);
  const surroundings = { source, target, catalog, now, overrides, text, helpers, memories };
  const rewritten = rewriterFor(surroundings, report).runInside(analyzed, ancestors);
  if (
    !rewritten ||
    needsHelper ||
    memories.size > 1 ||
    unsaid.size > 0 ||
    findings.failed ||
    !areConstants([rewritten])
  )
    return undefined;
  if (findings.all.some(({ at }) => at === 0) || findMissingFeatures(rewritten, target).length > 0)
    return undefined;
  return { sql: printExpression(rewritten, target), findings: moved(findings.all, -1) };
}

export function moved(findings: readonly Finding[], distance: number): Finding[] {
  return findings.map((finding) => ({ ...finding, at: finding.at + distance }));
}

export function sameFindings(some: readonly Finding[], others: readonly Finding[]): boolean {
  const inOrder = (findings: readonly Finding[]): string =>
    JSON.stringify(findings.toSorted((a, b) => a.at - b.at));
  return some.length === others.length && (some.length === 0 || inOrder(some) === inOrder(others));
}
