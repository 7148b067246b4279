import { expect, it } from "vitest";
import { runs } from "../../support/tier.js";
import { fuzz } from "./fuzz.js";
import { plainTargets } from "./plain.js";

const INPUTS = runs(3500, 14_000);

it("survives mutated input, and runs what it accepts", async () => {
  const { tallies, faults } = await fuzz([plainTargets], {
    inputs: INPUTS,
    seed: 7,
    sampling: INPUTS / 3500,
  });
  expect(faults).toEqual([]);
  const { "query string": schemaless, ...parsers } = tallies;
  expect(schemaless.inputs).toBe(INPUTS / 7);
  for (const [name, tally] of Object.entries(parsers)) {
    expect(tally.run, name).toBeGreaterThan(20);
    expect(tally.accepted, name).toBeLessThan(tally.inputs);
  }
});
