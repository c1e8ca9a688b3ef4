import {
  build,
  type Expression,
  isString,
  type StringType,
  typeOf,
  withoutImplicitCasts,
} from "../../ast/index.js";
import { UNICODE } from "../../dialects/character-sets.js";
import type { Dialect, TargetName } from "../../dialects/index.js";
import { type Context, type Helper, helper } from "../engine/index.js";
import { asInteger, hasDeclaredType, isLargeOn, literalFor } from "./operands.js";

/** What differs between a helper's versions for text and octets, short and large. */
interface Version {
  readonly define: ReturnType<typeof helper>;
  readonly type: StringType;
  readonly empty: Expression;
}

export type StringHelper = (type: StringType, suffix: string) => Helper;

export function stringHelper(
  name: string,
  write: (version: Version) => Helper,
  dialect?: TargetName,
): StringHelper {
  return (type, suffix) =>
    write({
      define: helper(name + suffix, dialect),
      type,
      empty: literalFor(type.family === "text" ? "" : new Uint8Array()),
    });
}

/** The longest varying string that helpers take. It also comes back to Firebird as a VARCHAR. */
export function workingType(family: StringType["family"], target: Dialect): StringType {
  const length = Math.min(8191, target.strings.longest(UNICODE));
  return family === "text"
    ? { family, form: "varying", length, characterSet: UNICODE }
    : { family, form: "varying", length };
}

/** A `?` takes its type from its place, so it needs a CAST once it is moved into a function. */
export function withOwnType(operand: Expression, context: Context): Expression {
  const type = typeOf(operand);
  if (withoutImplicitCasts(operand).kind !== "parameter" || !isString(type)) return operand;
  const working = workingType(type.family, context.target);
  return context.finish(build.cast(operand, type.form === "large" ? type : working));
}

const SUFFIXES = { text: ["", "_clob"], binary: ["_binary", "_blob"] } as const;

/** Calls the version that takes these operands. Those that are numbers must be counts. */
export function callOnStrings(
  versions: StringHelper,
  operands: readonly Expression[],
  context: Context,
): Expression {
  const { target } = context;
  const family = operands.map(typeOf).find(isString)?.family ?? "text";
  const working = workingType(family, target);
  const isLong = (operand: Expression): boolean => {
    const type = typeOf(operand);
    return (
      isLargeOn(operand, target) ||
      (isString(type) && hasDeclaredType(operand) && type.length > working.length)
    );
  };
  // Where large objects are strings like any other, one version does for all.
  const isPlain = target.strings.largeGrouping === "byContent";
  const needsLarge = !isPlain && operands.some(isLong);
  const type: StringType = isPlain || needsLarge ? { ...working, form: "large", length: Infinity } : working;
  const fitted = operands.map((operand) =>
    typeOf(operand).family === "exact" ? asInteger(operand, context, "helper") : operand,
  );
  const call = context.call(versions(type, SUFFIXES[family][needsLarge ? 1 : 0]), ...fitted);
  const returned = typeOf(call);
  if (!needsLarge || !isString(returned) || operands.some((operand) => isLargeOn(operand, target)))
    return call;
  const longest = Math.max(
    ...operands
      .map(typeOf)
      .filter(isString)
      .map(({ length }) => length),
  );
  const own = operands.map(typeOf).find((each) => isString(each) && each.length === longest);
  return own && isString(own) ? context.finish(build.cast(call, { ...own, form: "varying" })) : call;
}
