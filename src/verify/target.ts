import { Catalog } from "../analyze/catalog/index.js";
import { evaluationIn } from "../analyze/constants.js";
import { convert } from "../analyze/conversion.js";
import { analyzeExpression } from "../analyze/expression.js";
import { analyzeStatement } from "../analyze/index.js";
import type { Scope } from "../analyze/scope.js";
import {
  build,
  type DataType,
  type Expression,
  type Kind,
  type NamedType,
  type Occasion,
  type OutputColumn,
} from "../ast/index.js";
import { Findings } from "../diagnostics/findings.js";
import type { Dialect } from "../dialects/index.js";
import { writeType } from "../dialects/types.js";
import type { Environment } from "../eval/evaluation.js";
import { parseExpression, parseStatement } from "../parse/index.js";
import type { StatementResult, StatementTranslator } from "../pipeline/statement.js";
import { printStatement, printType } from "../print/index.js";

/** The statements that define what an expression can call, or be cast to. */
const CALLABLE: ReadonlySet<Kind> = new Set([
  "routine",
  "package",
  "createException",
  "createDomain",
  "alterDomain",
  "createCollation",
  "drop",
]);

/** What the translation declares for a source's type: the target's type, and a domain that adds its limits. */
export interface Declared {
  readonly type: DataType;
  readonly domain: NamedType;
}

/** What becomes of a value that the target converts by itself. */
export interface Destination extends Declared {
  readonly occasion: Occasion;
  /** Whether it is a column, whose constraints keep limits that its type does not. */
  readonly isColumn: boolean;
}

const readables = new WeakMap<Dialect, Dialect>();

/** The dialect in spellings that the grammar has: PL/pgSQL and its literals are written as the standard's. */
function readable(dialect: Dialect): Dialect {
  if (dialect.style.routineLanguage !== "plpgsql") return dialect;
  const style = {
    ...dialect.style,
    routineLanguage: "psm",
    binaryLiteral: "X''",
    stringEscapes: undefined,
  } as const;
  const known = readables.get(dialect) ?? { ...dialect, style };
  readables.set(dialect, known);
  return known;
}

/** The target, as far as it can be known from the text that we print for it. */
export class Target {
  private readonly catalog = new Catalog();
  private readonly declarations = new Map<string, Declared | undefined>();

  constructor(
    private readonly translator: StatementTranslator,
    private readonly now: Date,
  ) {}

  get dialect(): Dialect {
    return readable(this.translator.target);
  }

  get environment(): Environment {
    return evaluationIn({ dialect: this.dialect, catalog: this.catalog, now: this.now });
  }

  /** Reads the functions and domains among some output. One that cannot be read is just not known later. */
  load({ failed, helpers = [], rewritten }: StatementResult): void {
    for (const statement of failed ? [] : [...helpers, ...(rewritten?.statements ?? [])]) {
      if (!CALLABLE.has(statement.kind)) continue;
      const findings = new Findings();
      const isReplacing = statement.kind === "routine" && statement.mode === "createOrAlter";
      const text = printStatement(isReplacing ? { ...statement, mode: "create" } : statement, this.dialect);
      const parsed = parseStatement(text, this.dialect, findings.report);
      if (parsed) analyzeStatement(parsed, this.scope(findings));
      if (findings.failed) this.catalog.rollback();
      else this.catalog.commit();
    }
  }

  /** Translates a domain of the type, to see what is really written for it. */
  declare(type: DataType): Declared | undefined {
    const { source } = this.translator;
    const spelled = printType(writeType(type, source), source);
    if (!this.declarations.has(spelled)) {
      const name = build.objectName("domain", `equisql_verified_${this.declarations.size}`);
      this.load(this.translator.translate(`CREATE DOMAIN ${name.name.text} AS ${spelled}`));
      const own = this.catalog.domains.get(name)?.type;
      this.declarations.set(spelled, own && { type: own, domain: { kind: "namedType", name, type: own } });
    }
    const declared = this.declarations.get(spelled);
    if (type.family !== "text" || !type.collation) return declared;
    // A type says how it compares but not under what name, so the domain has no collation.
    return declared && source.product === this.dialect.product ? { ...declared, type } : undefined;
  }

  /** Parses and analyses an expression over some columns. If the target would refuse it, gives the reason. */
  read(text: string, columns: readonly OutputColumn[], destination?: Destination): Expression | string {
    const findings = new Findings();
    const scope = { ...this.scope(findings), level: { ranges: [{ columns }] } };
    const parsed = parseExpression(text, this.dialect, findings.report);
    let expression = parsed && analyzeExpression(parsed, scope);
    if (expression && destination)
      expression = convert(expression, destination.type, destination.occasion, scope);
    if (expression && destination?.isColumn)
      expression = { ...build.cast(expression, destination.type), to: destination.domain };
    const error = findings.all.find(({ severity }) => severity === "error");
    return error?.message ?? expression ?? "it is not an expression";
  }

  private scope({ report }: Findings): Scope {
    return { dialect: this.dialect, catalog: this.catalog, now: this.now, report };
  }
}
