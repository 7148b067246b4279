import { expect, it } from "vitest";
import { fuzz } from "./fuzz.js";

it("survives mutated input, and runs what it accepts", async () => {
  const { "query string": schemaless, ...parsers } = await fuzz({
    inputs: 14_000,
    seed: 7,
    sampling: 4,
  });
  expect(schemaless.inputs).toBe(2000);
  for (const [name, tally] of Object.entries(parsers)) {
    expect(tally.run, name).toBeGreaterThan(20);
    expect(tally.accepted, name).toBeLessThan(tally.inputs);
  }
});
