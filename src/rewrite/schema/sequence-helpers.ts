// Functions that take values from one sequence, where NEXT VALUE FOR alone will not do.
import { keyOf, type ObjectName } from "../../ast/index.js";
import { type Context, earlyRule, type Helper, helper, SELF } from "../engine/index.js";
import { fresh } from "./statements.js";

type Purpose = "next" | "step";

/** The helpers of each sequence that exists, and every name that one has had. */
const made = (): { readonly bySequence: Map<string, Map<Purpose, Helper>>; readonly names: Set<string> } => ({
  bySequence: new Map(),
  names: new Set(),
});

function taker(name: string, sequence: ObjectName): Helper {
  return helper(
    name,
  )`CREATE FUNCTION ${SELF} () RETURNS BIGINT NOT DETERMINISTIC READS SQL DATA RETURN NEXT VALUE FOR ${sequence}`;
}

/** Takes one value after another, until the sequence has gone the whole distance. */
function stepper(name: string, sequence: ObjectName): Helper {
  return helper(name)`
    CREATE FUNCTION ${SELF} (distance BIGINT, stride BIGINT) RETURNS BIGINT NOT DETERMINISTIC READS SQL DATA
    BEGIN ATOMIC
      DECLARE covered BIGINT DEFAULT 0;
      DECLARE latest BIGINT;
      IF distance * stride <= 0 OR MOD(distance, stride) <> 0 THEN
        SIGNAL SQLSTATE '0A000' SET MESSAGE_TEXT = 'A sequence only advances by multiples of its increment';
      END IF;
      WHILE covered <> distance DO
        SET latest = NEXT VALUE FOR ${sequence};
        SET covered = covered + stride;
      END WHILE;
      RETURN latest;
    END`;
}

export function sequenceHelper(purpose: Purpose, sequence: ObjectName, { memory }: Context): Helper {
  const { bySequence, names } = memory(made);
  const own = bySequence.get(keyOf(sequence)) ?? new Map<Purpose, Helper>();
  let found = own.get(purpose);
  if (!found) {
    const stem = `equisql_${purpose}_${sequence.name.text.replaceAll(/\W/g, "_").toLowerCase()}`;
    let name = stem;
    for (let number = 2; names.has(name); number++) name = `${stem}_${number}`;
    names.add(name);
    found = (purpose === "next" ? taker : stepper)(name, fresh(sequence));
    bySequence.set(keyOf(sequence), own.set(purpose, found));
  }
  return found;
}

/** A sequence's helpers go before it does. */
export const droppedSequence = earlyRule("drop", (statement, { memory, finish, rewrite }) => {
  const { bySequence } = memory(made);
  const helpers = statement.object === "SEQUENCE" && bySequence.get(keyOf(statement.name));
  if (!helpers) return;
  bySequence.delete(keyOf(statement.name));
  const names = [...helpers.values()].map(({ name }) =>
    rewrite<ObjectName>({ kind: "objectName", space: "function", name }),
  );
  return [
    ...names.map((name) => finish({ kind: "drop", object: "FUNCTION", name, behavior: "RESTRICT" })),
    statement,
  ];
});
