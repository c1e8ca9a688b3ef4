import { expect, test } from "vitest";
import { samples } from "./expressions.js";
import { compareOnEvaluator, compareOnPostgres } from "./targets.js";
import { emptyPostgres } from "../support/pglite.js";

const SOURCES = ["firebird", "mimer", "sql99"] as const;
const ROUTES = SOURCES.flatMap((from) => SOURCES.filter((to) => to !== from).map((to) => ({ from, to })));
const COUNT = 500;
/** A translator that warned of everything would pass otherwise. */
const LEAST_COMPARED = 0.85 * COUNT;

test.each(ROUTES)("random expressions give the same from $from to $to, or a warning", ({ from, to }) => {
  const { compared, differences } = compareOnEvaluator(from, to, samples(from, COUNT, 1));
  expect(differences).toEqual([]);
  expect(compared).toBeGreaterThan(LEAST_COMPARED);
});

const postgres = await emptyPostgres();

test.each(SOURCES)("random expressions from %s give the same on PostgreSQL, or a warning", async (from) => {
  const { compared, differences } = await compareOnPostgres(postgres, from, samples(from, COUNT, 1));
  expect(differences).toEqual([]);
  expect(compared).toBeGreaterThan(LEAST_COMPARED);
});
