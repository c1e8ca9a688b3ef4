import { expect, test } from "vitest";
import { samples } from "../properties/expressions.js";
import { compareOnFirebird } from "./firebird-answers.js";

test("the evaluator agrees with Firebird on more than 5,000 random expressions", () => {
  const { compared, differences } = compareOnFirebird("firebird", samples("firebird", 6000, 1));
  expect(differences).toEqual([]);
  expect(compared).toBeGreaterThan(5000);
});

test.each(["mimer", "sql99"] as const)(
  "random expressions from %s give on Firebird what the evaluator says",
  (from) => {
    const { compared, differences } = compareOnFirebird(from, samples(from, 1500, 1));
    expect(differences).toEqual([]);
    expect(compared).toBeGreaterThan(1000);
  },
);
