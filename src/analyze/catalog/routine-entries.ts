import type { Package, Routine, Trigger } from "../../ast/index.js";

export interface RoutineEntry {
  /** Analysed. One in a package or in another routine is named with that as its qualifier. */
  readonly definition: Routine;
  /** Set where the qualifier is a package or a routine, and not a schema. */
  readonly contained?: boolean;
}

export interface TriggerEntry {
  /** Analysed, with every ALTER applied. */
  readonly definition: Trigger;
}

/** A package or a module. */
export interface PackageEntry {
  /** What its header declares; for a module, all its routines. */
  readonly exported: readonly Routine[];
  /** The routines of its body, as the catalog names them. */
  readonly defined: readonly Routine[];
  readonly is: Package["is"];
}
