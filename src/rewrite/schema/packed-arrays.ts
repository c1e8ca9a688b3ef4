// An array on a target that has none: one text, in which each element has a slot of the same width.
// A slot holds `=` and the element's text, or only blanks for NULL. Databases keep this, so it never changes.
import { textTypeFor } from "../../analyze/strings/index.js";
import { type ArrayType, build, type Expression, type TextType, varchar } from "../../ast/index.js";
import type { Context } from "../engine/index.js";

/** The elements of an array that is declared without a size. */
const USUAL_SIZE = 1000;

export function size({ dimensions }: ArrayType): number {
  return dimensions.reduce(
    (product, { lower, upper }) => product * (upper - lower + 1),
    dimensions.length > 0 ? 1 : USUAL_SIZE,
  );
}

function elementText({ element }: ArrayType, { scope }: Context): TextType {
  return element.family === "text"
    ? varchar(element.length, element.characterSet)
    : textTypeFor(element, scope);
}

export function packedType(type: ArrayType, context: Context): TextType {
  const text = elementText(type, context);
  return { ...text, length: (text.length + 1) * size(type) };
}

export function packedElement(
  array: Expression,
  offset: Expression | number,
  type: ArrayType,
  context: Context,
): Expression {
  const { sql, as } = context;
  const width = elementText(type, context).length + 1;
  const start =
    typeof offset === "number" ? build.integer(offset * width + 1) : sql`${offset} * ${width} + 1`;
  const slot = sql`SUBSTRING(${as(array, packedType(type, context))} FROM ${start} FOR ${width})`;
  return sql`CAST(SUBSTRING(NULLIF(TRIM(TRAILING FROM ${slot}), '') FROM 2) AS ${type.element})`;
}

export function packedValue(items: readonly Expression[], type: ArrayType, context: Context): Expression {
  const { sql } = context;
  const text = elementText(type, context);
  const slotType: TextType = { ...text, form: "fixed", length: text.length + 1 };
  const slots = items.map(
    (item) =>
      sql`CAST(COALESCE('=' || CAST(CAST(${item} AS ${type.element}) AS ${text}), '') AS ${slotType})`,
  );
  return slots.length === 0 ? sql`''` : slots.reduce((left, right) => sql`${left} || ${right}`);
}

export function packedCount(array: Expression, type: ArrayType, context: Context): Expression {
  const width = elementText(type, context).length + 1;
  return context.sql`CHAR_LENGTH(${context.as(array, packedType(type, context))}) / ${width}`;
}
