import type { Builtin, Expression } from "../ast/index.js";
import { applyCast } from "./cast.js";
import { datetimeEvaluators, datetimeImplementations } from "./datetimes/index.js";
import type { Environment, Evaluation, Evaluators, Implementations } from "./evaluation.js";
import { NotEvaluable, SqlFailure } from "./failure.js";
import { generalImplementations, lazyCall } from "./functions/index.js";
import { logicEvaluators } from "./logic.js";
import { numberEvaluators, numberImplementations } from "./numbers/index.js";
import { callFunction } from "./routine.js";
import { stringEvaluators, stringImplementations } from "./strings/index.js";
import type { Value } from "./value.js";

const implementations: Implementations = {
  ...numberImplementations,
  ...datetimeImplementations,
  ...stringImplementations,
  ...generalImplementations,
};

function callBuiltin(call: Builtin, evaluation: Evaluation): Value {
  const chosen = lazyCall(call, evaluation);
  if (chosen !== undefined) return chosen;
  const implementation = implementations[call.meaning];
  if (!implementation) throw new NotEvaluable(call.name);
  return implementation(
    call.arguments.map((argument) => evaluation.value(argument)),
    call,
    evaluation,
  );
}

const evaluators: Evaluators = {
  ...logicEvaluators,
  ...numberEvaluators,
  ...datetimeEvaluators,
  ...stringEvaluators,
  builtin: callBuiltin,
  functionCall: callFunction,
  cast: (cast, evaluation) => applyCast(evaluation.value(cast.operand), cast, evaluation),
};

export function createEvaluation(environment: Environment): Evaluation {
  const evaluation: Evaluation = {
    ...environment,
    value(expression) {
      const evaluator = evaluators[expression.kind] as
        ((node: Expression, within: Evaluation) => Value) | undefined;
      const value = evaluator ? evaluator(expression, evaluation) : environment.lookup?.(expression);
      if (value === undefined) throw new NotEvaluable(`a value of the kind "${expression.kind}"`);
      return value;
    },
    withLookup: (lookup) => createEvaluation({ ...environment, lookup }),
  };
  return evaluation;
}

export type Outcome =
  | { readonly is: "value"; readonly value: Value }
  | { readonly is: "failure"; readonly sqlState: string; readonly message: string }
  | { readonly is: "unknown"; readonly reason: string };

/** Evaluates an analysed expression, and says what came of it. */
export function outcomeOf(expression: Expression, evaluation: Evaluation): Outcome {
  // Failures are answers here, and their stack traces would cost more than the evaluation.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    return { is: "value", value: evaluation.value(expression) };
  } catch (error) {
    if (error instanceof SqlFailure)
      return { is: "failure", sqlState: error.sqlState, message: error.message };
    if (error instanceof NotEvaluable) return { is: "unknown", reason: error.message };
    throw error;
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}
