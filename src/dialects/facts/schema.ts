import type { ExactType } from "../../ast/index.js";
import type { Facts } from "../dialect.js";

/** When two keys that hold NULLs count as duplicates: never, always, or unless they hold nothing else. */
export type NullsInKeys = "distinct" | "equal" | "equalUnlessAll";

export interface SchemaFacts extends Facts<SchemaFacts> {
  /** Whether START WITH and RESTART WITH name the next value, or the one before it. */
  readonly sequenceStart: "next" | "previous";
  /** Whether RESTART WITH also changes where a plain RESTART goes. */
  readonly restartMovesStart: boolean;
  /** The type of a sequence that names none. */
  readonly sequenceType: ExactType;
  /** Whether a sequence without MINVALUE and MAXVALUE stays on its increment's side of zero. */
  readonly sequenceKeepsSign: boolean;
  readonly nullsUnderUniqueConstraint: NullsInKeys;
  readonly nullsUnderUniqueIndex: NullsInKeys;
  /** What the rows already there hold in a new column that has a default and allows NULL. */
  readonly addedColumnHolds: "default" | "null";
}
