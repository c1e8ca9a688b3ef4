/** What the engine would raise. */
export class SqlFailure extends Error {
  constructor(
    readonly sqlState: string,
    message: string,
  ) {
    super(message);
  }
}

/** The value depends on something that the evaluator does not have, such as a table. */
export class NotEvaluable extends Error {}

export function fail(sqlState: string, message: string): never {
  throw new SqlFailure(sqlState, message);
}
