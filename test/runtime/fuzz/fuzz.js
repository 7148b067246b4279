// Mutates valid input for every parser. Nothing may throw or touch a prototype, what is
// accepted must survive a round trip, and a sample of it must run on the engines.

import assert from "node:assert/strict";
import { SQL_DRIVERS } from "../engines/drivers.js";
import { createRandom, mutate } from "./mutate.js";

const MAX_FAULTS = 20;

const prototypes = () =>
  [Object, Array, String, Function].map(
    ({ prototype }) => Reflect.ownKeys(prototype).length,
  );

async function tryInput({ read, run }, input, tally, sampling) {
  const start = performance.now();
  const query = read(input);
  const took = Math.ceil(performance.now() - start);
  tally.slowestMs = Math.max(tally.slowestMs, took);
  tally.inputs++;
  if (query && tally.accepted++ % sampling === 0) {
    await run(query);
    tally.run++;
  }
}

async function tryTargets(
  targets,
  random,
  { inputs, seed, sampling, onFault },
) {
  const tallies = Object.fromEntries(
    targets.map(({ name }) => [
      name,
      { inputs: 0, accepted: 0, run: 0, slowestMs: 0 },
    ]),
  );
  const faults = [];
  const untouched = prototypes();
  for (let at = 0; at < inputs && faults.length < MAX_FAULTS; at++) {
    const target = targets[at % targets.length];
    const { name, seeds } = target;
    const input = mutate(random, random.pick(seeds), seeds);
    try {
      await tryInput(target, input, tallies[name], sampling);
    } catch (error) {
      const shown = JSON.stringify(input.slice(0, 2000));
      faults.push(
        `${name}, input ${at} of seed ${seed}: ${shown}\n${error.stack}`,
      );
      onFault?.(faults.at(-1));
    }
  }
  assert.deepEqual(prototypes(), untouched);
  return { tallies, faults };
}

/**
 * Gives `{ tallies, faults }`, with a tally for each target. Each of `subjects` makes some
 * targets. One accepted input in `sampling` runs on the engines.
 */
export async function fuzz(subjects, options) {
  const random = createRandom(options.seed);
  const [drivers, targets, closers] = [[], [], []];
  const onClose = (close) => closers.push(close);
  try {
    for (const [name, open] of Object.entries(SQL_DRIVERS)) {
      const driver = await open();
      drivers.push([name, driver]);
      onClose(driver.close);
    }
    for (const subject of subjects)
      targets.push(
        ...(await subject({ ...options, random, drivers, onClose })),
      );
    return await tryTargets(targets, random, options);
  } finally {
    for (const close of closers) await close();
  }
}
