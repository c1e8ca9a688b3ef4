import { Catalog } from "../analyze/catalog/index.js";
import { analyzeStatement } from "../analyze/index.js";
import { build, type DataType, type Name, type Statement, transform, typeOf, UNKNOWN } from "../ast/index.js";
import { Findings, type Report } from "../diagnostics/findings.js";
import type { Dialect } from "../dialects/index.js";
import type { Helper, HelperLibrary } from "../rewrite/engine/helper.js";
import { rewrite } from "../rewrite/index.js";
import { checkOutput } from "./checks.js";

interface Translated {
  readonly statements: readonly Statement[];
  readonly findings: Findings;
  readonly name: Name;
  readonly returns: DataType;
  /** The helpers that it calls, by its text or through its rewrites. */
  readonly needs: readonly Helper[];
}

function replaceable(definition: Statement): Statement {
  const hasMode = definition.kind === "routine" || definition.kind === "createException";
  return hasMode ? { ...definition, mode: "createOrAlter" } : definition;
}

/** Translates each helper once, and hands it out before the first statement that needs it. */
export class Helpers implements HelperLibrary {
  /** Of the helpers alone: the user's schema and theirs never meet. */
  readonly catalog = new Catalog();
  private readonly memories = new Map();
  private readonly translated = new Map<string, Translated>();
  private readonly emitted = new Set<string>();
  /** What the current statement needs, each after what it needs itself. */
  private readonly pending = new Set<string>();
  private needs?: Helper[];

  constructor(
    private readonly target: Dialect,
    private readonly now: Date,
    private readonly usersCatalog: Catalog,
  ) {}

  require(helper: Helper, report: Report): Translated {
    const { key } = helper.name;
    this.needs?.push(helper);
    const translated = this.translated.get(key) ?? this.translate(helper, report);
    if (!this.emitted.has(key) && !this.pending.has(key)) {
      for (const needed of translated.needs) this.require(needed, report);
      this.pending.add(key);
    }
    for (const { severity, code, message, hint } of translated.findings.all) {
      if (severity !== "info") report(code, message, undefined, hint);
    }
    return translated;
  }

  /** Ends a statement, and gives the helpers to write before it. One that is not written needs none. */
  take(isWritten: boolean): readonly Statement[] {
    if (this.pending.size === 0) return [];
    const keys = isWritten ? [...this.pending] : [];
    this.pending.clear();
    for (const key of keys) this.emitted.add(key);
    return keys.flatMap((key) => this.translated.get(key)?.statements ?? []);
  }

  /** Our own output, read again, has functions of these names that may mean something else. */
  private freeName(wanted: Name): Name {
    let name = wanted;
    for (let number = 2; this.usersCatalog.functions.get(name.key); number++)
      name = build.name(`${wanted.text.slice(0, 28)}_${number}`);
    return name;
  }

  private translate(helper: Helper, report: Report): Translated {
    const outer = this.needs;
    const needs = (this.needs = []);
    try {
      const name = this.freeName(helper.name);
      const names = new Map([
        [helper.name.key, name],
        ...helper.uses.map((used) => [used.name.key, this.require(used, report).name] as const),
      ]);
      const definition = transform(helper.definition(), (node) =>
        node.kind === "name" ? (names.get(node.key) ?? node) : node,
      );
      const { target, now, catalog, memories } = this;
      const findings = new Findings();
      const analyzed = analyzeStatement(replaceable(definition), {
        dialect: helper.dialect,
        catalog,
        now,
        report: findings.report,
      });
      const surroundings = {
        source: helper.dialect,
        target,
        catalog,
        now,
        overrides: {},
        helpers: this,
        memories,
      };
      const { statements } = rewrite(analyzed, surroundings, findings.report);
      for (const statement of statements) checkOutput(statement, target, findings.report);
      const returns =
        analyzed.kind === "routine" && analyzed.returns ? typeOf(analyzed.returns.declared) : UNKNOWN;
      const translated = { statements, findings, name, returns, needs };
      this.translated.set(helper.name.key, translated);
      return translated;
    } finally {
      this.needs = outer;
    }
  }
}
