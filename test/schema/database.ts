import { createTranslator, type Options } from "../../src/index.js";
import { emptyPostgres } from "../support/pglite.js";
import { NOW } from "../support/translation.js";

/** An empty PostgreSQL database that takes the source's SQL, by way of the dialects in `through`. */
export async function database(from: Options["from"], ...through: Options["from"][]) {
  const postgres = await emptyPostgres();
  const hops = [from, ...through].map((source, index) =>
    createTranslator({ from: source, to: through[index] ?? "postgres", now: NOW }),
  );

  /** The rows of the last statement, as text. */
  return async function run(sql: string) {
    let statements: readonly { sql: string }[] = [];
    for (const hop of hops) {
      const result = hop.translate(sql);
      const error = result.diagnostics.find(({ severity }) => severity === "error");
      if (error) throw new Error(`not translated: ${error.message}`);
      ({ sql, statements } = result);
    }
    let rows: (string | number | null)[][] = [];
    for (const statement of statements)
      ({ rows } = await postgres.query<(typeof rows)[number]>(statement.sql, [], { rowMode: "array" }));
    return rows.map((row) => row.map((cell) => String(cell)).join("|"));
  };
}

/** Firebird's SQL straight to PostgreSQL, and through each other dialect. */
export const ROUTES = [[[]], [["sql99"]], [["mimer"]]] as [Options["from"][]][];
