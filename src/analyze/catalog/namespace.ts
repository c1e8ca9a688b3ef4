import { keyOf, type ObjectName } from "../../ast/index.js";

/** The objects of one kind, by key. It remembers what the current statement changed. */
export class Namespace<Entry> {
  private readonly entries = new Map<string, Entry>();
  /** What a first reading of the whole input found, for a statement that comes before its definitions. */
  private foreseen = new Map<string, Entry>();
  private readonly replaced = new Map<string, Entry | undefined>();

  /** `onChange` is told of every change. */
  constructor(private readonly onChange: () => void) {}

  /** The key under which the name is stored. A schema's name may be left out where it was created without one. */
  keyFor(name: ObjectName | string): string {
    if (typeof name === "string") return name;
    const key = keyOf(name);
    const isKnown = (each: string): boolean =>
      this.entries.has(each) || this.replaced.has(each) || this.foreseen.has(each);
    return name.qualifier && !isKnown(key) && isKnown(name.name.key) ? name.name.key : key;
  }

  get(name: ObjectName | string): Entry | undefined {
    const key = this.keyFor(name);
    return this.entries.get(key) ?? this.foreseen.get(key);
  }

  /** The entry as it was before the current statement: whether it existed then. */
  previous(name: ObjectName | string): Entry | undefined {
    const key = this.keyFor(name);
    return this.replaced.has(key) ? this.replaced.get(key) : this.entries.get(key);
  }

  /** Stores the entry under exactly this name, or removes what is there. */
  set(name: ObjectName | string, entry: Entry | undefined): void {
    const key = typeof name === "string" ? name : keyOf(name);
    if (!this.replaced.has(key)) this.replaced.set(key, this.entries.get(key));
    this.foreseen.delete(key);
    this.store(key, entry);
  }

  delete(name: ObjectName | string): void {
    this.set(this.keyFor(name), undefined);
  }

  /** In order of creation. It takes time in proportion to the schema, so it is not for every statement. */
  values(): IterableIterator<Entry> {
    return this.entries.values();
  }

  /** Goes back to the start of the input, keeping what is known of it for look-ups. */
  rewind(): void {
    this.foreseen = new Map(this.entries);
    this.entries.clear();
    this.onChange();
  }

  commit(): void {
    if (this.replaced.size > 0) this.replaced.clear();
  }

  rollback(): void {
    for (const [key, entry] of this.replaced) this.store(key, entry);
    this.commit();
  }

  private store(key: string, entry: Entry | undefined): void {
    if (entry === undefined) this.entries.delete(key);
    else this.entries.set(key, entry);
    this.onChange();
  }
}
