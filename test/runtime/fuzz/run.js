// Usage: npm run fuzz -- [--inputs 1000000] [--seed 1] [--sampling 50]
// With ORDERY_TEST_SERVERS=1 the sample runs on the servers, in place of PGlite and sql.js.

import { parseArgs } from "node:util";
import { fuzz } from "./fuzz.js";
import { plainTargets } from "./plain.js";
import { relatedTargets } from "./related.js";
import { generateWorld } from "./world-project.js";

const { values } = parseArgs({
  options: {
    inputs: { type: "string", default: "1000000" },
    seed: { type: "string", default: "1" },
    sampling: { type: "string", default: "50" },
  },
});

const world = await generateWorld();
try {
  const { tallies, faults } = await fuzz([plainTargets, relatedTargets], {
    code: world.code,
    inputs: Number(values.inputs),
    seed: Number(values.seed),
    sampling: Number(values.sampling),
    onFault: (fault) => console.error(fault + "\n"),
  });
  console.table(tallies);
  if (faults.length > 0) process.exitCode = 1;
  console.log("Milliseconds of CPU time to refuse, under a 128 MB heap:");
  console.table(world.passLimits());
} finally {
  world.remove();
}
