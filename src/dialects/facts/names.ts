import type { NameSpace } from "../../ast/index.js";

export interface NameFacts {
  readonly longest: number;
  readonly measuredIn: "characters" | "octets";
  /** Which names that differ only in case become one: none, all, or those with no mixed case. */
  readonly mergesCase: "none" | "all" | "unmixed";
  /** Kinds of object among which a name may be used only once. */
  readonly sharedSpaces: readonly (readonly NameSpace[])[];
  /** Keys under which the engine's own object would be found before the user's. */
  readonly shadowed?: Partial<Record<NameSpace, ReadonlySet<string>>>;
  /** Keys of the columns that every table has. */
  readonly systemColumns?: ReadonlySet<string>;
}
