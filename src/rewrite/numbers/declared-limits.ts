// A precision that the source enforces is kept, and one that the target cannot reach is reported.
import {
  type Alteration,
  BOOLEAN,
  build,
  type Check,
  type DataType,
  type DecimalFloatType,
  type DeclaredType,
  type ExactType,
  type Expression,
  type Name,
  type ObjectName,
  sameType,
  typeOf,
} from "../../ast/index.js";
import { promised } from "../../dialects/index.js";
import { showDecimal } from "../../eval/numbers/decimal.js";
import { type Range, rangeOfType } from "../../eval/numbers/limits.js";
import { type Context, earlyRule, rule } from "../engine/index.js";
import { constantValue } from "./constants.js";
import { isStored } from "./destination.js";
import { limiting } from "./helpers.js";
import { numberLiteral } from "./nodes.js";
import { fitsType, rangeOf } from "./range.js";
import { storedAs } from "./target-type.js";

export function warnOfDecimalFloat(type: DecimalFloatType, context: Context): undefined {
  const { source, target } = context;
  const stored = storedAs(type, target);
  if (
    sameType(stored, type) &&
    promised(target.numbers, "assignmentRounding") === source.numbers.assignmentRounding
  )
    return;
  const how = stored.family === "float" ? "in binary, with about 15 digits" : "with other rounding";
  context.report("decimal-float", `${target.title} holds a decimal float of ${type.precision} digits ${how}`);
}

/** Warns if the target's nearest type does not hold the values that are known to meet it, or else all the type's. */
export function warnIfTooWide(type: ExactType, values: Range | undefined, context: Context): undefined {
  const [stored, { title }] = [storedAs(type, context.target), context.target];
  if (stored.family !== "exact") return;
  if (stored.scale < type.scale)
    context.report("number-digits", `${title} keeps ${stored.scale} of these ${type.scale} decimals`);
  if (fitsType(values ?? rangeOfType(type), stored)) return;
  context.report(
    "number-overflow",
    `this type, and what is calculated from it, reaches only ${showDecimal(rangeOfType(stored).high)} on ${title}`,
  );
}

export const typeTooWide = rule("builtinType", (written, context) => {
  const [type, parent] = [typeOf(written), context.ancestors.at(-1)];
  if (type.family === "decimalFloat") return warnOfDecimalFloat(type, context);
  if (type.family === "exact")
    warnIfTooWide(type, parent?.kind === "cast" ? rangeOf(parent, context) : undefined, context);
});

/** The type, if the source enforces its precision and the target would hold more. */
function unenforced(type: DataType, { target }: Context): ExactType | undefined {
  if (type.family !== "exact" || type.bits) return;
  const stored = storedAs(type, target);
  return stored.family === "exact" && !fitsType(rangeOfType(stored), type) && stored.scale === type.scale
    ? type
    : undefined;
}

function ownLimit(declared: DeclaredType | undefined, context: Context): ExactType | undefined {
  return declared && declared.kind !== "namedType" ? unenforced(typeOf(declared), context) : undefined;
}

function limitsOf(type: ExactType): [low: Expression, high: Expression] {
  const { low, high } = rangeOfType(type);
  return [numberLiteral(low), numberLiteral(high)];
}

function check(operand: Expression, type: ExactType, name?: ObjectName): Check {
  const [low, high] = limitsOf(type);
  return { kind: "check", name, condition: { kind: "between", operand, low, high, type: BOOLEAN } };
}

/** It has a name so that a later change of the type can replace it. */
function checkName(table: ObjectName, column: Name): ObjectName {
  const text = `${table.name.text}_${column.text}_digits`;
  const quoted = table.name.quoted || column.quoted;
  return build.objectName("constraint", {
    kind: "name",
    text,
    key: quoted ? text : text.toUpperCase(),
    quoted,
  });
}

export const columnLimit = rule("columnDefinition", (column, context) => {
  const type = column.computed ? undefined : ownLimit(column.declared, context);
  const table = type && context.enclosing("createTable", "alterTable");
  if (!type || !table) return;
  const limit = check(build.column(column.name, type), type, checkName(table.name, column.name));
  return { ...column, constraints: [...column.constraints, limit] };
});

export const changedColumnLimit = earlyRule("alterTable", (alter, context) => {
  const changes = alter.changes.flatMap((change): Alteration[] => {
    if (change.kind !== "setType" || !change.column || !change.declared) return [change];
    const [column, type] = [change.column, ownLimit(change.declared, context)];
    const before = context.catalog.tables
      .previous(alter.name)
      ?.columns?.find(({ name }) => name.key === column.key);
    const name = checkName(alter.name, column);
    const hadLimit = before && !before.domain && unenforced(before.type, context);
    return [
      ...(hadLimit ? [{ kind: "dropConstraint", name } as const] : []),
      change,
      ...(type
        ? [{ kind: "addElement", element: check(build.column(column, type), type, name) } as const]
        : []),
    ];
  });
  return changes.length === alter.changes.length ? undefined : { ...alter, changes };
});

export const domainLimit = earlyRule("createDomain", (domain, context) => {
  const type = ownLimit(domain.declared, context);
  return (
    type && { ...domain, constraints: [...domain.constraints, check({ kind: "domainValue", type }, type)] }
  );
});

/** Guards a cast, or an assignment to a variable. A column and a domain have their CHECK. */
export const valueLimit = rule("cast", (cast, context) => {
  const type = cast.to.kind === "namedType" ? undefined : unenforced(typeOf(cast), context);
  if (!type || (cast.implicit && (cast.implicit !== "assignment" || isStored(context)))) return;
  const source = context.original(cast.operand);
  if (typeOf(source).family === "null") return;
  const range = rangeOf(source, context);
  if (range && fitsType(range, type)) return;
  if (constantValue(cast, context) !== undefined) return;
  return context.call(limiting(type, storedAs(type, context.target) as ExactType, ...limitsOf(type)), cast);
});
