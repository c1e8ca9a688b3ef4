import type { FunctionTable } from "./common.js";

export interface FunctionFacts {
  /** The functions that belong to no one subject. */
  readonly functions: FunctionTable;
  /** What CURRENT_ROLE gives while no role is set. */
  readonly withoutRole: "NONE" | "null" | "user";
}
