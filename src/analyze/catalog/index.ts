import type { DomainEntry, TableEntry } from "./entries.js";
import { Namespace } from "./namespace.js";
import type { RoutineEntry, TriggerEntry } from "./routine-entries.js";

export type * from "./entries.js";
export type * from "./routine-entries.js";

/** A kind of entry that one subject keeps for itself. The object is its identity. */
export interface Section<Entry> {
  readonly name: string;
  /** Never set: it only carries the type. */
  readonly entry?: Entry;
}

/** The source's schema, as the statements so far have left it. Entries are replaced, never changed. */
export class Catalog {
  /** Grows with every change. */
  version = 0;
  private readonly sections = new Map<Section<unknown>, Namespace<unknown>>();

  readonly tables = this.section<TableEntry>({ name: "tables" });
  readonly domains = this.section<DomainEntry>({ name: "domains" });
  readonly procedures = this.section<RoutineEntry>({ name: "procedures" });
  readonly functions = this.section<RoutineEntry>({ name: "functions" });
  readonly triggers = this.section<TriggerEntry>({ name: "triggers" });

  section<Entry>(section: Section<Entry>): Namespace<Entry> {
    let namespace = this.sections.get(section);
    if (!namespace) this.sections.set(section, (namespace = new Namespace(() => this.version++)));
    return namespace as Namespace<Entry>;
  }

  /** Goes back to the start of the input: nothing exists yet, but everything can still be looked up. */
  rewind(): void {
    for (const namespace of this.sections.values()) namespace.rewind();
  }

  /** Ends a statement, keeping its changes. */
  commit(): void {
    for (const namespace of this.sections.values()) namespace.commit();
  }

  /** Ends a statement that the source would refuse. */
  rollback(): void {
    for (const namespace of this.sections.values()) namespace.rollback();
  }
}
