import { build, type Expression, INTEGER, type OutputColumn, type SortKey } from "../../ast/index.js";
import { analyzeExpression } from "../expression.js";
import type { Scope } from "../scope.js";

export function withImpliedNulls(key: SortKey, scope: Scope): SortKey {
  if (key.nulls) return key;
  const isLow = scope.dialect.queries.nullsSort === "low";
  return { ...key, impliedNulls: isLow !== !!key.descending ? "FIRST" : "LAST" };
}

/** The result's column that a bare number or name means, and the key with its type. */
export function namedItem(
  key: Expression,
  output: readonly OutputColumn[] | undefined,
): { item: number; value: Expression } | undefined {
  if (key.kind === "number" && /^\d+$/.test(key.text))
    return { item: Number(key.text) - 1, value: { ...key, type: INTEGER } };
  const name = key.kind === "reference" && !key.colon && key.parts.length === 1 ? key.parts[0] : undefined;
  const item = (name && output?.findIndex((column) => column.name?.key === name.key)) ?? -1;
  const column = output?.[item];
  return name && column && { item, value: { ...build.column(name, column.type), at: key.at } };
}

/** `scope` sees what a key may be computed from; `output` is the result's columns, as far as they are known. */
export function analyzeSortKeys(
  keys: readonly SortKey[],
  output: readonly OutputColumn[] | undefined,
  scope: Scope,
): readonly SortKey[] {
  return keys.map((key) => {
    const meant = namedItem(key.value, output) ?? { value: analyzeExpression(key.value, scope) };
    return withImpliedNulls({ ...key, ...meant }, scope);
  });
}
