import type { Context, Rule } from "../engine/index.js";

export function writesPlpgsql({ target }: Context): boolean {
  return target.style.routineLanguage === "plpgsql";
}

/** The rules, for those targets only whose routines are in PL/pgSQL. */
export function forPlpgsql(rules: readonly Rule[]): Rule[] {
  return rules.map((rule) => ({
    ...rule,
    apply: (node, context) => (writesPlpgsql(context) ? rule.apply(node, context) : undefined),
  }));
}
