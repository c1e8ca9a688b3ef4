import type { BuiltinType, DataType } from "../../ast/index.js";

/** `readOnly` marks a function that output must not use, because its behaviour is not confirmed. */
export type FunctionRow = string | { readonly meaning: string; readonly readOnly: true };

/** From each built-in function's name, or operator's symbol, to its meaning. The first name of a meaning is written. */
export type FunctionTable = Readonly<Record<string, FunctionRow>>;

/** What each subject that has data types knows about them. */
export interface TypeFacts<T extends DataType> {
  /** What a written type means, or why it is not valid. */
  readonly readType: (written: BuiltinType) => T | { readonly invalid: string };
  /** The plainest type that holds every value of `type`; failing that, the nearest. */
  readonly writeType: (type: T) => BuiltinType;
  readonly functions: FunctionTable;
}
