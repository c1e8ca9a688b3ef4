import type { Routine, Trigger } from "../../ast/index.js";

export interface RoutineEntry {
  /** Analysed. */
  readonly definition: Routine;
}

export interface TriggerEntry {
  /** Analysed, with every ALTER applied. */
  readonly definition: Trigger;
}
