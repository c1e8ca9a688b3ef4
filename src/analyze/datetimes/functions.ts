import { type DataType, type ExtractField, typeOf, varchar } from "../../ast/index.js";
import { FIELD_FUNCTIONS } from "../../eval/datetimes/functions.js";
import type { Signature, Signatures } from "../scope.js";
import { fieldType } from "./operations.js";

function fieldFunction(field: ExtractField): Signature {
  return {
    arity: [1, 1],
    type: (call, scope) => ({ ...call, type: fieldType(field, call.arguments[0] ?? call, scope) }),
  };
}

function returning(type: DataType, count: number): Signature {
  return { arity: [count, count], type: (call) => ({ ...call, type }) };
}

const zonedClock = returning({ family: "timestamp", precision: 6, zoned: true }, 0);

export const datetimeSignatures: Signatures = {
  ...Object.fromEntries(
    Object.entries(FIELD_FUNCTIONS).map(([meaning, field]) => [meaning, fieldFunction(field)]),
  ),
  utcTimestamp: returning({ family: "timestamp", precision: 6 }, 0),
  statementClock: zonedClock,
  runningClock: zonedClock,
  formatDatetime: returning(varchar(Infinity), 2),
  truncateDatetime: { arity: [2, 2], type: (call) => ({ ...call, type: typeOf(call.arguments[1] ?? call) }) },
};
