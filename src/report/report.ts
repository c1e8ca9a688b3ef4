import { type Code, codes } from "../diagnostics/codes.js";
import type { Severity } from "../diagnostics/diagnostic.js";
import type { Dialect } from "../dialects/index.js";
import type { Counterexample } from "../verify/index.js";
import { abridged, type Entry, type Outcome } from "./entry.js";

/** A dump's millions of rows are counted, but only this many statements of each outcome are listed. */
const MAX_LISTED = 10_000;
const SEVERITIES: readonly Severity[] = ["error", "warning", "info"];

export type Counts = Record<Outcome, number>;

export interface CodeGroup {
  readonly code: string;
  readonly severity: Severity;
  readonly meaning: string;
  count: number;
  /** The first one at a place where this code is given. */
  counterexample?: Counterexample & { readonly file: string };
}

/** The JSON report. Members may be added within a version, but none is removed or changes its meaning. */
export interface Report {
  readonly version: 1;
  readonly from: { readonly name: string; readonly title: string };
  readonly to: Report["from"];
  readonly totals: Counts;
  readonly kinds: readonly (Counts & { readonly kind: string })[];
  readonly codes: readonly CodeGroup[];
  /** Why some files are missing from the figures. */
  readonly unread: readonly string[];
  readonly statements: readonly Entry[];
  /** Statements that are counted and not listed. */
  readonly omitted: number;
}

const noCounts = (): Counts => ({ same: 0, warning: 0, error: 0 });
export const sumOf = ({ same, warning, error }: Counts): number => same + warning + error;

export class ReportBuilder {
  private readonly totals = noCounts();
  private readonly kinds = new Map<string, Counts>();
  private readonly groups = new Map<string, CodeGroup>();
  private readonly listed: Entry[] = [];
  private readonly unread: string[] = [];

  constructor(
    private readonly source: Dialect,
    private readonly target: Dialect,
  ) {}

  add(entry: Entry): void {
    const counts = this.kinds.get(entry.kind) ?? noCounts();
    this.kinds.set(entry.kind, counts);
    counts[entry.outcome]++;
    this.totals[entry.outcome]++;
    if (this.totals[entry.outcome] <= MAX_LISTED) this.listed.push(abridged(entry));
    for (const { code, severity, line } of entry.diagnostics) {
      const group: CodeGroup = this.groups.get(code) ?? {
        code,
        severity,
        meaning: codes[code as Code].meaning,
        count: 0,
      };
      this.groups.set(code, group);
      group.count++;
      const example = entry.counterexamples.find(
        (found) => found.line === line && found.warnings.includes(code),
      );
      if (example) group.counterexample ??= { ...example, file: entry.file };
    }
  }

  addUnread(reason: string): void {
    this.unread.push(reason);
  }

  finish(): Report {
    const { source, target, totals, listed, unread } = this;
    const rank = ({ severity }: CodeGroup): number => SEVERITIES.indexOf(severity);
    return {
      version: 1,
      from: { name: source.name, title: source.title },
      to: { name: target.name, title: target.title },
      totals,
      kinds: [...this.kinds]
        .map(([kind, counts]) => ({ kind, ...counts }))
        .sort((a, b) => sumOf(b) - sumOf(a)),
      codes: [...this.groups.values()].sort((a, b) => rank(a) - rank(b) || b.count - a.count),
      unread,
      statements: listed,
      omitted: sumOf(totals) - listed.length,
    };
  }
}
