import type { DataType, TextType } from "../../ast/index.js";
import { varchar } from "../../ast/index.js";
import type { Scope, Signatures, Typers } from "../scope.js";

export const stringTypers: Typers = {};
export const stringSignatures: Signatures = {};

/** The type that holds both, where one is text, binary or bit; undefined if the source has none. */
export function commonStringType(left: DataType, _right: DataType, _scope: Scope): DataType | undefined {
  return left;
}

/** The text type that a value of another type is implicitly turned into. */
export function textTypeFor(_type: DataType, _scope: Scope): TextType {
  return varchar(40);
}
