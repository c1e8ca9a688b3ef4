import {
  type Block,
  type Expression,
  type FunctionCall,
  type Name,
  type Statement,
  typeOf,
} from "../ast/index.js";
import type { Evaluation } from "./evaluation.js";
import { fail, NotEvaluable } from "./failure.js";
import { compare } from "./compare.js";
import type { Value } from "./value.js";

/** How a statement ended, if not by reaching its end. */
type Escape =
  | { readonly by: "RETURN"; readonly value: Value }
  | { readonly by: "LEAVE" | "ITERATE"; readonly label?: Name };

const MOST_TURNS = 100_000;
const MOST_NESTED_CALLS = 64;
let nestedCalls = 0;

/** Runs a function of the user's whose body touches no table. */
export function callFunction(call: FunctionCall, evaluation: Evaluation): Value {
  const routine = evaluation.routine?.(call.name);
  if (!routine?.body || routine.body.kind === "externalBody" || nestedCalls >= MOST_NESTED_CALLS) {
    throw new NotEvaluable(`the function ${call.name.name.text}`);
  }
  const variables = new Map<string, Value>();
  routine.parameters.forEach((parameter, index) => {
    const argument = call.arguments[index] ?? parameter.default;
    if (parameter.name) variables.set(parameter.name.key, argument ? evaluation.value(argument) : null);
  });
  if (routine.returnsNullOnNull && [...variables.values()].includes(null)) return null;
  nestedCalls++;
  try {
    const escape = new Frame(variables, evaluation).run(routine.body);
    if (escape?.by === "RETURN") return escape.value;
    return evaluation.dialect.routines.functionEnd === "null"
      ? null
      : fail("2F005", "the function ended without RETURN");
  } finally {
    nestedCalls--;
  }
}

class Frame {
  private readonly evaluation: Evaluation;

  constructor(
    private readonly variables: Map<string, Value>,
    caller: Evaluation,
  ) {
    this.evaluation = caller.withLookup((node) =>
      node.kind === "variable" ? variables.get(node.name.key) : undefined,
    );
  }

  run(statement: Statement): Escape | undefined {
    switch (statement.kind) {
      case "block":
        return this.block(statement);
      case "assign":
        if (statement.target.kind !== "variable") break;
        this.variables.set(statement.target.name.key, this.evaluation.value(statement.value));
        return;
      case "if":
        return this.all(
          statement.branches.find(({ test }) => this.holds(test))?.body ?? statement.otherwise ?? [],
        );
      case "caseStatement": {
        const chosen = statement.branches.find(({ test }) => this.matches(statement.operand, test));
        return this.all(
          chosen?.body ?? statement.otherwise ?? fail("20000", "no branch of the CASE matches"),
        );
      }
      case "while":
        return this.loop(
          statement,
          () => this.holds(statement.condition),
          () => false,
        );
      case "repeat":
        return this.loop(
          statement,
          () => true,
          () => this.holds(statement.until),
        );
      case "loop":
        return this.loop(
          statement,
          () => true,
          () => false,
        );
      case "jump":
        return { by: statement.action, label: statement.label };
      case "return":
        if (statement.value.kind === "query") break;
        return { by: "RETURN", value: this.evaluation.value(statement.value) };
      case "exit":
        return { by: "RETURN", value: null };
      case "signal":
        return fail(statement.condition?.code ?? "45000", "the routine signals a condition");
      case "raise":
        return fail("HY000", "the routine raises an exception");
    }
    throw new NotEvaluable(`a routine with a ${statement.kind} statement`);
  }

  private holds(condition: Expression): boolean {
    return this.evaluation.value(condition) === true;
  }

  private matches(operand: Expression | undefined, test: Expression): boolean {
    if (!operand) return this.holds(test);
    const left = { value: this.evaluation.value(operand), type: typeOf(operand) };
    return (
      compare(left, "=", { value: this.evaluation.value(test), type: typeOf(test) }, this.evaluation) === true
    );
  }

  private all(statements: readonly Statement[]): Escape | undefined {
    for (const statement of statements) {
      const escape = this.run(statement);
      if (escape) return escape;
    }
  }

  private block(block: Block): Escape | undefined {
    if (block.handlers?.length) throw new NotEvaluable("a routine with a handler");
    const hidden = new Map<string, Value>();
    for (const declaration of block.declarations) {
      if (declaration.kind === "declareCondition") continue;
      if (declaration.kind !== "declareVariable")
        throw new NotEvaluable("a routine with a cursor or a handler");
      const { key } = declaration.name;
      const outer = this.variables.get(key);
      if (outer !== undefined) hidden.set(key, outer);
      this.variables.set(key, declaration.default ? this.evaluation.value(declaration.default) : null);
    }
    const escape = this.all(block.body);
    for (const [key, value] of hidden) this.variables.set(key, value);
    return escape?.by === "LEAVE" && escape.label && escape.label.key === block.label?.key
      ? undefined
      : escape;
  }

  private loop(
    loop: Pick<Block, "label" | "body">,
    enters: () => boolean,
    ends: () => boolean,
  ): Escape | undefined {
    for (let turn = 0; enters(); turn++) {
      if (turn > MOST_TURNS) throw new NotEvaluable("a loop that does not end soon");
      const escape = this.all(loop.body);
      if (escape && (escape.by === "RETURN" || (escape.label && escape.label.key !== loop.label?.key)))
        return escape;
      if (escape?.by === "LEAVE" || (!escape && ends())) return;
    }
  }
}
