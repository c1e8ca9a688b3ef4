// A database of one table, with the evaluator for an engine.
import { Catalog } from "../../src/analyze/catalog/index.js";
import { evaluationIn } from "../../src/analyze/constants.js";
import { analyzeStatement } from "../../src/analyze/index.js";
import type { Expression } from "../../src/ast/index.js";
import { Findings } from "../../src/diagnostics/findings.js";
import { sourceDialect, type TargetName } from "../../src/dialects/index.js";
import { createEvaluation, type Outcome, outcomeOf } from "../../src/eval/index.js";
import type { Value } from "../../src/eval/value.js";
import { parseStatement } from "../../src/parse/index.js";
import { NOW } from "../support/translation.js";

export class EvaluatedDatabase {
  private readonly catalog = new Catalog();
  private readonly rows: Map<string, Value>[] = [];

  constructor(private readonly name: TargetName) {}

  /** Runs statements, and gives what the last SELECT's first item is in each row. Throws what the dialect refuses. */
  run(statements: string[]): Outcome[] {
    let outcomes: Outcome[] = [];
    for (const sql of statements) {
      const findings = new Findings();
      const scope = {
        dialect: sourceDialect(this.name),
        catalog: this.catalog,
        now: NOW,
        report: findings.report,
      };
      const parsed = parseStatement(sql, scope.dialect, findings.report);
      const statement = parsed && analyzeStatement(parsed, scope);
      this.catalog.commit();
      if (findings.failed)
        throw new Error(`${findings.all.map(({ message }) => message).join("; ")} in: ${sql}`);
      const inRow = (value: Expression, row?: Map<string, Value>) => {
        const lookup = (node: Expression) => (node.kind === "column" ? row?.get(node.name.key) : undefined);
        return outcomeOf(value, createEvaluation({ ...evaluationIn(scope), lookup }));
      };
      if (statement.kind === "insert")
        this.insert(
          statement.table.name,
          statement.source.body.rows[0].map((value) => inRow(value)),
        );
      if (statement.kind === "selectStatement")
        outcomes = this.rows.map((row) => inRow(statement.query.body.items[0].value, row));
    }
    return outcomes;
  }

  private insert(table, outcomes: Outcome[]) {
    const { columns } = this.catalog.tables.get(table);
    const odd = outcomes.findIndex((outcome) => outcome.is !== "value");
    if (odd >= 0) throw new Error(`cannot store ${columns[odd].name.text}: ${JSON.stringify(outcomes[odd])}`);
    this.rows.push(new Map(outcomes.map(({ value }, index) => [columns[index].name.key, value])));
  }
}
