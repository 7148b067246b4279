// Usage: npm run fuzz -- [--inputs 1000000] [--seed 1]

import { parseArgs } from "node:util";
import { fuzz } from "./fuzz.js";

const { values } = parseArgs({
  options: {
    inputs: { type: "string", default: "1000000" },
    seed: { type: "string", default: "1" },
  },
});

console.table(
  await fuzz({
    inputs: Number(values.inputs),
    seed: Number(values.seed),
    sampling: 20,
  }),
);
