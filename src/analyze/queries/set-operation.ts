import {
  build,
  type Expression,
  expandedItems,
  type OutputColumn,
  type QueryBody,
  type SetOperation,
  type Values,
} from "../../ast/index.js";
import { toCommon } from "../conditionals.js";
import { commonType } from "../conversion.js";
import type { Scope } from "../scope.js";
import { distinctNames, isNeverNull, mapColumnsInPlace, renamed } from "./columns.js";

/** The expressions that give the body's columns, a list for each SELECT or row in it. */
function rowsOf(body: QueryBody): readonly (readonly Expression[] | undefined)[] {
  switch (body.kind) {
    case "select":
      return [expandedItems(body)?.map(({ value }) => value)];
    case "values":
      return body.rows;
    case "setOperation":
      return body.operands.flatMap(rowsOf);
    case "query":
      return rowsOf(body.body);
  }
}

/** Gives the columns of analysed operands or rows their common types. */
export function unify<T extends SetOperation | Values>(
  body: T,
  names: readonly OutputColumn[] | undefined,
  scope: Scope,
): T {
  const rows = rowsOf(body);
  if (!rows.every((row) => row !== undefined)) return body;
  const [first = []] = rows;
  if (rows.some((row) => row.length !== first.length)) {
    scope.report(
      "invalid-statement",
      `the ${body.kind === "values" ? "rows" : "queries"} have different numbers of columns`,
      body,
    );
    return body;
  }
  const output = first.map((_, index) => {
    const values = rows.flatMap((row) => row[index] ?? []);
    return {
      name: names?.[index]?.name,
      type: commonType(values, scope),
      notNull: values.every(isNeverNull),
    };
  });
  const converted = mapColumnsInPlace(body, (value, index) =>
    output[index] ? toCommon(value, output[index].type, scope) : value,
  );
  return { ...(converted as T), output };
}

/** CORRESPONDING as the plain operation on the columns that it means. */
export function withoutCorresponding(operation: SetOperation): SetOperation {
  const outputs = operation.operands.map(({ output }) => output);
  if (!operation.corresponding || !outputs.every((output) => output !== undefined)) return operation;
  const isShared = (key: string): boolean =>
    outputs.every((output) => output.some(({ name }) => name?.key === key));
  const names =
    operation.corresponding.length > 0
      ? operation.corresponding
      : (outputs[0] ?? []).flatMap(({ name }) => (name && isShared(name.key) ? name : []));
  const operands = operation.operands.map((operand, number): QueryBody => {
    const all = outputs[number] ?? [];
    const places = names.map(({ key }) => all.findIndex(({ name }) => name?.key === key));
    const output = places.flatMap((place) => all[place] ?? []);
    const items = operand.kind === "select" && !operand.distinct ? expandedItems(operand) : undefined;
    if (operand.kind === "select" && items)
      return { ...operand, items: places.flatMap((place) => items[place] ?? []), output };
    const columns = distinctNames(all);
    const from = {
      kind: "derivedTable",
      query: build.query(operand),
      alias: build.name("operand"),
      columns,
      output: renamed(all, columns),
    } as const;
    return {
      kind: "select",
      items: output.flatMap(({ name, type }) => (name ? build.item(build.column(name, type)) : [])),
      from: [from],
      output,
    };
  });
  return { ...operation, corresponding: undefined, operands };
}
