// Whenever an old URL or cursor is refused or answered otherwise, `diff` had said so.

import { expect, it } from "vitest";
import { project } from "../../support/harness.js";
import { runs } from "../../support/tier.js";
import { trial } from "./behaviour.js";
import { EDITS } from "./edits.js";
import { fromModel, fromOutput } from "./serve.js";

const FIRST = Number(process.env.SEED ?? 0);

/** Gives the kinds of break that were seen. */
async function check(seeds, serve) {
  const made = project();
  const kinds = new Set();
  for (const seed of seeds) {
    const { edit, faults, seen } = await trial(made, seed, serve);
    expect(faults, `SEED=${seed}: ${edit}`).toEqual([]);
    for (const kind of seen) kinds.add(kind);
  }
  return [...kinds].sort();
}

it(
  "tells of every break in each kind of edit",
  { timeout: 3_600_000 },
  async () => {
    const seeds = Array.from(
      { length: runs(0, EDITS.length) },
      (_, at) => FIRST + at,
    );
    expect(await check(seeds, fromModel)).toEqual([
      "cursor",
      "response",
      "url",
    ]);
  },
);

it("and so on generated code", { timeout: 600_000 }, async () => {
  const home = project();
  const seeds = ["type", "key", "facets"].map((name) =>
    EDITS.findIndex((edit) => edit.name === name),
  );
  expect(
    await check(seeds, (reading) => fromOutput(reading, home)),
  ).not.toEqual([]);
});
