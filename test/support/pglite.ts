import { PGlite } from "@electric-sql/pglite";

let shared: PGlite | undefined;

/** The one PostgreSQL that the tests share, since it is slow to start: emptied, and with its default settings. */
export async function emptyPostgres() {
  const engine = (shared ??= new PGlite());
  const { rows } = await engine.query<{ name: string }>(
    "SELECT quote_ident(nspname) AS name FROM pg_namespace WHERE nspname !~ '^(pg_|information_schema)'",
  );
  const drops = rows.map(({ name }) => `DROP SCHEMA ${name} CASCADE;`).join(" ");
  await engine.exec(`${drops} CREATE SCHEMA public; DISCARD TEMP; RESET DateStyle; RESET IntervalStyle`);
  return engine;
}
