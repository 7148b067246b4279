import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { FULL } from "../../support/tier.js";
import { ON_SERVERS } from "../engines/drivers.js";
import { fuzz } from "./fuzz.js";
import { relatedTargets } from "./related.js";
import { generateWorld } from "./world-project.js";

// Three styles take too long to generate for the quick tier.
describe.runIf(FULL || ON_SERVERS)("related resources with every type", () => {
  let world;
  beforeAll(async () => void (world = await generateWorld()), 120_000);
  afterAll(() => world?.remove());

  it("survive mutated input, and run what they accept", async () => {
    const { tallies, faults } = await fuzz([relatedTargets], {
      code: world.code,
      inputs: 6000,
      seed: 7,
      sampling: 4,
    });
    expect(faults).toEqual([]);
    for (const [name, tally] of Object.entries(tallies)) {
      expect(tally.run, name).toBeGreaterThan(10);
      expect(tally.accepted, name).toBeLessThan(tally.inputs);
    }
  }, 300_000);

  it.skipIf(ON_SERVERS)(
    "refuse what is past a limit, under a 128 MB heap",
    () => {
      expect(Object.keys(world.passLimits())).toContain("50,000 included rows");
    },
    120_000,
  );
});
