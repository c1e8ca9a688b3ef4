import { BOOLEAN, build, findAll, isUntyped, typeOf, varchar } from "../../ast/index.js";
import { earlyRule } from "../engine/index.js";

/** What every target's varying text can be. */
const LONGEST_TEXT = 5000;

/**
 * Gives a type to the `?` of `? IS NULL`. In `column = ? OR ? IS NULL` the client binds one value twice, so
 * it is that of the other `?`; elsewhere text, which any value can be bound to.
 */
export const nullTestOfParameter = earlyRule("is", (test, { target, ancestors, enclosing }) => {
  const { operand } = test;
  if (operand.kind !== "parameter" || !isUntyped(typeOf(operand)) || target.numbers.testsUntyped) return;
  const around = ancestors.at(-1)?.kind === "logical" ? enclosing("logical") : undefined;
  const [twin, other] = (around ? findAll(around, "parameter") : [])
    .map(typeOf)
    .filter((type) => !isUntyped(type));
  const type =
    test.test !== "NULL" ? BOOLEAN : twin && !other && twin.family !== "text" ? twin : varchar(LONGEST_TEXT);
  return { ...test, operand: build.cast({ ...operand, type }, type) };
});
