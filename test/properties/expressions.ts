import fc from "fast-check";
import { GRAMMARS, type Source } from "./grammar.js";

export const KINDS = [
  "integer",
  "decimal",
  "float",
  "text",
  "binary",
  "date",
  "time",
  "timestamp",
  "boolean",
];
/** The kinds with more forms are drawn more often. */
const DRAWN = [...KINDS, "integer", "decimal", "decimal", "text", "text", "boolean"];
const HOLE = /\{(\w+)\}/g;

export interface Sample {
  kind: string;
  sql: string;
}

function expressionsOf(source: Source) {
  const known = new Map<string, fc.Arbitrary<string>>();
  const filled = (form: string, depth: number) => {
    const parts = [...form.matchAll(HOLE)].map(([whole, kind]) =>
      ofKind(kind, whole === form ? depth : depth - 1),
    );
    return fc.tuple(...parts).map((texts) => {
      const rest = [...texts];
      return form.replace(HOLE, () => rest.shift());
    });
  };
  function ofKind(kind: string, depth: number): fc.Arbitrary<string> {
    const key = `${kind} ${depth}`;
    if (!known.has(key)) {
      const forms = GRAMMARS[source][kind];
      const leaf = fc.constantFrom(...forms.filter((form) => !form.includes("{")));
      const inner =
        depth > 0 ? forms.filter((form) => form.includes("{")).map((form) => filled(form, depth)) : [];
      known.set(key, inner.length ? fc.oneof(leaf, { weight: 3, arbitrary: fc.oneof(...inner) }) : leaf);
    }
    return known.get(key);
  }
  return ofKind;
}

/** So many different expressions in a dialect, the same ones for the same seed. */
export function samples(source: Source, count: number, seed: number, depth = 3): Sample[] {
  const ofKind = expressionsOf(source);
  const depths = Array.from({ length: depth }, (_, index) => index + 1);
  const any = fc.oneof(
    ...DRAWN.flatMap((kind) => depths.map((each) => ofKind(kind, each).map((sql) => ({ kind, sql })))),
  );
  const drawn = fc.sample(any, { seed, numRuns: 3 * count, unbiased: true });
  return [...new Map(drawn.map((sample) => [sample.sql, sample])).values()].slice(0, count);
}
