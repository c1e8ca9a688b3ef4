import type { ClientFacts } from "./facts/client.js";
import type { DatetimeFacts } from "./facts/datetimes.js";
import type { Features } from "./facts/features.js";
import type { FunctionFacts } from "./facts/functions.js";
import type { NameFacts } from "./facts/names.js";
import type { NumberFacts } from "./facts/numbers.js";
import type { QueryFacts } from "./facts/queries.js";
import type { RoutineFacts } from "./facts/routines.js";
import type { SchemaFacts } from "./facts/schema.js";
import type { StringFacts } from "./facts/strings.js";
import type { StyleFacts } from "./facts/style.js";
import type { SyntaxFacts } from "./facts/syntax.js";

export type SourceName = "sql99" | "mimer" | "firebird" | "firebird3" | "firebird4" | "firebird5";
export type TargetName = SourceName | "postgres";
export type Product = "sql99" | "mimer" | "firebird" | "postgres";

/** A table of facts. Rules ask for a fact, never for the name. */
export interface Dialect {
  readonly name: TargetName;
  /** The name without its version. */
  readonly product: Product;
  /** For messages: "Firebird 3". */
  readonly title: string;
  /** Whether its output takes forms from later standards where the dialect has none. */
  readonly borrowsForms?: boolean;
  readonly syntax: SyntaxFacts;
  readonly features: Features;
  readonly style: StyleFacts;
  readonly numbers: NumberFacts;
  readonly datetimes: DatetimeFacts;
  readonly strings: StringFacts;
  readonly functions: FunctionFacts;
  readonly queries: QueryFacts;
  readonly schema: SchemaFacts;
  readonly routines: RoutineFacts;
  readonly names: NameFacts;
  readonly client: ClientFacts;
}

export interface Facts<Self> {
  /** Facts that are only our choice when reading: the standard leaves them open, or the manual is silent. */
  readonly unsure?: readonly (keyof Self)[];
}

/** A fact of the target, if output may rely on it. */
export function promised<F extends Facts<F>, K extends keyof F>(facts: F, key: K): F[K] | undefined {
  return facts.unsure?.includes(key) ? undefined : facts[key];
}
