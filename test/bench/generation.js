// Generation beside its peers, as whole processes, interleaved.
// Usage: node test/bench/generation.js [--rounds N] [--no-scaling] [schema folders...]

import { execSync } from "node:child_process";
import { cpSync } from "node:fs";
import { basename, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { Project, ROOT } from "../support/project.js";
import {
  binOf,
  measure,
  measureWatch,
  median,
  ORDERY_GEN,
} from "./generation-process.js";
import { openApiFiles, schemaFiles, usingCode } from "./generation-schemas.js";

// Its command only starts this in a second process, which would go unmeasured.
const HEY_API = resolve(ROOT, "node_modules/@hey-api/openapi-ts/dist/run.mjs");

/**
 * Builds the package, prints a table for each input and gives their rows. A row has `input`,
 * `work`, `time` and `cpu` in seconds, `memory` in MB, and ratios to the row named in `against`.
 */
export async function benchGeneration({
  folders = [],
  rounds = 3,
  scaling = true,
} = {}) {
  execSync("npm run --silent build", { cwd: ROOT, stdio: "inherit" });
  const inputs = folders.map((folder) => [
    basename(folder),
    (project) =>
      cpSync(resolve(folder), project.path("schemas"), { recursive: true }),
  ]);
  if (inputs.length === 0) {
    inputs.push(
      ["40 schema files", (project) => project.write(schemaFiles(40, 30))],
      [
        "400 OpenAPI components",
        (project) => project.write(openApiFiles(400, 15)),
      ],
    );
  }
  const rows = [];
  for (const [input, fill] of inputs) {
    rows.push(
      ...print(
        input,
        await inProject((project) => (fill(project), compare(project, rounds))),
      ),
    );
  }
  if (scaling) rows.push(...print("ten times the input", await scale(rounds)));
  return rows;
}

async function inProject(work) {
  const project = new Project();
  try {
    return await work(project);
  } finally {
    project.remove();
  }
}

function cold(project) {
  project.remove("generated");
  project.remove("node_modules/.cache");
  return measure(project, ORDERY_GEN);
}

/** Runs each of `works` once in every round, and gives its median. */
function interleave(rounds, works) {
  const samples = Array.from({ length: rounds }, () =>
    Object.values(works).map((work) => work()),
  );
  return Object.keys(works).map((work, index) => ({
    work,
    ...median(samples.map((round) => round[index])),
  }));
}

function against(row, base) {
  const ratio = (name) => row[name] && row[name] / base[name];
  return {
    ...row,
    against: base.work,
    timeRatio: ratio("time"),
    cpuRatio: ratio("cpu"),
    memoryRatio: ratio("memory"),
  };
}

async function compare(project, rounds) {
  const files = Object.entries(project.files("schemas")).filter(([path]) =>
    /\.(json|ya?ml)$/.test(path),
  );
  const [peerName, peerCommand] = peerFor(files);
  const [peer, first, ...later] = interleave(rounds, {
    [peerName]() {
      project.remove("peer");
      return measure(project, ...peerCommand);
    },
    "cold run": () => cold(project),
    "run, nothing changed": () => measure(project, ORDERY_GEN),
    "--check, nothing changed": () => measure(project, ORDERY_GEN, "--check"),
  });
  const editable = files.filter(([, text]) => withProperty(text, "x") !== text);
  const [path, text] = editable[editable.length >> 1];
  const updates = await measureWatch(project, 2 * rounds + 1, (round) =>
    project.write({ [`schemas/${path}`]: withProperty(text, `added${round}`) }),
  );
  later.push({ work: "--watch, one file edited", ...median(updates) });
  return [
    peer,
    against(first, peer),
    ...later.map((row) => against(row, first)),
  ];
}

function peerFor(files) {
  const documents = files.filter(([, text]) =>
    /^\s*"?(openapi|swagger)"?:\s*["'\d]/m.test(text),
  );
  if (documents.length === 0) {
    const json2ts = binOf("json-schema-to-typescript", "json2ts");
    return [
      "json2ts",
      [
        json2ts,
        "-i",
        "schemas/**/*.{json,yaml,yml}",
        "-o",
        "peer",
        "--cwd",
        "schemas",
      ],
    ];
  }
  const inputs = documents.flatMap(([path]) => ["-i", `./schemas/${path}`]);
  return ["@hey-api/openapi-ts", [HEY_API, ...inputs, "-o", "peer"]];
}

/** Gives the last object of a JSON or YAML schema one more property. */
function withProperty(text, name) {
  return text.trimStart().startsWith("{")
    ? text.replace(
        /^[^]*"properties":\s*\{(?=\s*")/,
        `$&"${name}": { "type": "string" },`,
      )
    : text.replace(
        /^[^]*properties:(\r?\n +)/,
        `$&${name}: { type: string }$1`,
      );
}

async function scale(rounds) {
  const tsc = [
    binOf("typescript", "tsc"),
    "--noEmit",
    "--strict",
    "--module",
    "nodenext",
    "use.ts",
  ];
  const tenfold = (size, noun, filesFor, works) =>
    inProject((small) =>
      inProject((large) => {
        small.write(filesFor(size));
        large.write(filesFor(10 * size));
        return Object.entries(works).flatMap(([name, work]) => {
          const [base, row] = interleave(rounds, {
            [`${name}, ${size} ${noun}`]: () => work(small),
            [`${name}, ${10 * size} ${noun}`]: () => work(large),
          });
          return [base, against(row, base)];
        });
      }),
    );
  const oneWide = (fields) => ({
    ...schemaFiles(1, fields),
    "use.ts": usingCode(fields),
  });
  return [
    ...(await tenfold(50, "resources", (count) => schemaFiles(count, 30), {
      "cold run": cold,
    })),
    ...(await tenfold(100, "fields", oneWide, {
      "cold run": cold,
      "tsc on a use of each": (project) => measure(project, ...tsc),
    })),
  ];
}

function print(input, rows) {
  const cell = (value, digits, unit) =>
    (value ? value.toFixed(digits) + unit : "").padStart(9);
  console.log(`\nGeneration: ${input}`);
  const heads = ["time", "CPU", "memory", "× time", "× CPU", "× memory"];
  console.log("".padEnd(36) + heads.map((head) => head.padStart(9)).join(""));
  for (const row of rows) {
    const figures =
      cell(row.time, 2, " s") +
      cell(row.cpu, 2, " s") +
      cell(row.memory, 0, " MB");
    const ratios = [row.timeRatio, row.cpuRatio, row.memoryRatio].map((ratio) =>
      cell(ratio, 2, ""),
    );
    const base = row.against ? `  of ${row.against}` : "";
    console.log(
      (row.work.padEnd(36) + figures + ratios.join("") + base).trimEnd(),
    );
  }
  return rows.map((row) => ({ input, ...row }));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      rounds: { type: "string", default: "3" },
      "no-scaling": { type: "boolean" },
    },
  });
  await benchGeneration({
    folders: positionals,
    rounds: Number(values.rounds),
    scaling: !values["no-scaling"],
  });
}
