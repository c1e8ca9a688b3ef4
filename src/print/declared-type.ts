import {
  build,
  type BuiltinType,
  type DeclaredArray,
  type DeclaredType,
  type FieldDefinition,
  type IntervalQualifier,
  type NamedType,
  type TypeWord,
} from "../ast/index.js";
import { writeType } from "../dialects/types.js";
import { cat, commas, type Doc, numbered, parens, type Part, sql, words } from "./docs.js";
import { printQuotedName, spellName } from "./names.js";
import type { Printer, Printers } from "./printer.js";

const SUB_TYPES: Readonly<Record<number | string, string>> = { 0: "BINARY", 1: "TEXT" };
const DEFAULT_LEADING_PRECISION = 2;

function sized(word: string, first: number | string | undefined, second?: number): string {
  if (first === undefined) return word;
  return second === undefined ? `${word}(${first})` : `${word}(${first},${second})`;
}

export function printQualifier(qualifier: IntervalQualifier, p: Printer): string {
  const { start, end, fraction } = qualifier;
  const hasLeading = p.writes("intervalPrecision");
  const leading = hasLeading ? qualifier.leading : undefined;
  if (start !== end)
    return `${sized(start.toUpperCase(), leading)} TO ${sized(end.toUpperCase(), end === "second" ? fraction : undefined)}`;
  if (start !== "second" || fraction === undefined) return sized(start.toUpperCase(), leading);
  return hasLeading
    ? sized("SECOND", leading ?? DEFAULT_LEADING_PRECISION, fraction)
    : sized("SECOND", fraction);
}

export function printCharacterSet(name: string, p: Printer): string {
  return spellName(build.name(name), p.dialect);
}

function characterSet(name: string | undefined, p: Printer): Part {
  return name && `CHARACTER SET ${printCharacterSet(name, p)}`;
}

function withoutCharacterSet(type: BuiltinType, p: Printer): Doc {
  const { word, size, multiplier, subType, qualifier } = type;
  return words(
    sized(
      word === "NVARCHAR" ? "NCHAR VARYING" : word,
      multiplier ? `${size}${p.verbatim(multiplier)}` : size,
      type.scale,
    ),
    type.zoned && "WITH TIME ZONE",
    qualifier && printQualifier(qualifier, p),
    subType !== undefined && `SUB_TYPE ${SUB_TYPES[subType] ?? subType}`,
    numbered("SEGMENT SIZE", type.segmentSize),
  );
}

function printArray({ element, dimensions }: DeclaredArray, p: Printer): Doc {
  const sizes = dimensions.map(({ lower, upper }) => (lower === 1 ? `${upper}` : `${lower}:${upper}`));
  if (p.style.arrays === "brackets") return sql`${p.print(element)}[${sizes.join("][")}]`;
  const bounds = sizes.length > 0 ? `[${sizes.join(", ")}]` : "";
  if (p.style.arrays === "keyword") return sql`${p.print(element)} ARRAY${bounds}`;
  const written = element.kind === "impliedType" ? writeType(element.type, p.dialect) : element;
  if (written.kind !== "builtinType") return cat(p.print(written), bounds);
  return words(cat(withoutCharacterSet(written, p), bounds), characterSet(written.characterSet, p));
}

function printNamedType({ name, typeOnly }: NamedType, p: Printer): Doc {
  // A dialect need not reserve the names of its own types.
  const word = name.name.key as TypeWord;
  const hidesType = !name.qualifier && p.dialect.features.has(`type ${word}`);
  return words(typeOnly && "TYPE OF", hidesType ? printQuotedName(name.name, p) : p.print(name));
}

export const typePrinters: Printers<DeclaredType | FieldDefinition> = {
  builtinType: (node, p) => words(withoutCharacterSet(node, p), characterSet(node.characterSet, p)),
  namedType: printNamedType,
  columnType: (node, p) => sql`TYPE OF COLUMN ${p.print(node.table)}.${p.print(node.column)}`,
  arrayType: printArray,
  fieldDefinition: (node, p) => words(p.print(node.name), p.print(node.declared)),
  rowType: (node, p) => cat("ROW", parens(commas(p.all(node.fields)))),
  tableRowType: (node, p) => sql`ROW AS (${p.print(node.table)}${p.columns(node.columns) || ""})`,
  impliedType: (node, p) => p.print(writeType(node.type, p.dialect)),
};
