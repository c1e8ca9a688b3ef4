import type { Rule } from "../engine/index.js";
import { forPlpgsql } from "./language.js";
import { volatility } from "./volatility.js";

/** These come before the general rules on routines. */
export const plpgsqlRules: readonly Rule[] = forPlpgsql([]);

/** These see a body when every other subject has done with it. */
export const lastPlpgsqlRules: readonly Rule[] = forPlpgsql([volatility]);
