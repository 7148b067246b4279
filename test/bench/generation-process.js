// Runs and measures the programs that the generation benchmark compares.

import { spawn, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { ROOT } from "../support/project.js";

export const ORDERY_GEN = join(ROOT, "dist/generator/bin.js");

const REPORT_USAGE = `
  const { writeSync } = require("node:fs");
  if (require("node:worker_threads").isMainThread) {
    process.on("exit", () => writeSync(3, JSON.stringify(process.resourceUsage())));
  }`;

export function binOf(name, command) {
  const folder = join(ROOT, "node_modules", name);
  return join(
    folder,
    JSON.parse(readFileSync(join(folder, "package.json"), "utf8")).bin[command],
  );
}

/** Seconds on the clock, seconds of CPU, and peak memory in MB. */
export function measure(project, ...args) {
  project.write({ "node_modules/usage.cjs": REPORT_USAGE });
  const started = performance.now();
  const { status, output } = spawnSync(
    process.execPath,
    ["--require", "./node_modules/usage.cjs", ...args],
    {
      cwd: project.dir,
      encoding: "utf8",
      stdio: ["ignore", "pipe", "pipe", "pipe"],
    },
  );
  const time = (performance.now() - started) / 1000;
  if (status !== 0)
    throw new Error(`${args.join(" ")} failed:\n${output[1]}${output[2]}`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(output[3]);
  return {
    time,
    cpu: (userCPUTime + systemCPUTime) / 1e6,
    memory: maxRSS / 1024,
  };
}

/** The seconds from each `edit` to the watcher's report of an update. */
export async function measureWatch(project, rounds, edit) {
  const child = spawn(process.execPath, [ORDERY_GEN, "--watch"], {
    cwd: project.dir,
    stdio: ["ignore", "pipe", "ignore"],
    timeout: 300_000,
  });
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  async function lineWith(pattern) {
    for (;;) {
      const { value, done } = await lines.next();
      if (done) throw new Error(`--watch ended before it printed ${pattern}.`);
      if (pattern.test(value)) return value;
    }
  }
  try {
    await lineWith(/^Watching/);
    const samples = [];
    for (let round = 0; round < rounds; round++) {
      const started = performance.now();
      edit(round);
      const summary = await lineWith(/ s\)\.$/);
      if (!summary.includes("updated"))
        throw new Error(`The edit changed nothing: ${summary}`);
      samples.push({ time: (performance.now() - started) / 1000 });
    }
    return samples;
  } finally {
    child.kill();
  }
}

/** The median of each figure. */
export function median(samples) {
  const middle = (name) =>
    samples.map((sample) => sample[name]).sort((a, b) => a - b)[
      samples.length >> 1
    ];
  return Object.fromEntries(
    Object.keys(samples[0]).map((name) => [name, middle(name)]),
  );
}
