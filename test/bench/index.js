// Usage: npm run bench -- [--only requests,calls,scaling,bundle,generation] [schema folders...]

import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { bundle, ENTRIES, plainProject } from "./bundle.js";
import { compileSample } from "./compiled.js";
import { benchGeneration } from "./generation.js";
import { printTable } from "./measure.js";
import { benchWholeRequests } from "./whole/index.js";

const { values, positionals: folders } = parseArgs({
  options: { only: { type: "string" } },
  allowPositionals: true,
});

/** In a process of its own, with no TypeScript loader to slow anyone down. */
function run(flags, script, ...modules) {
  execFileSync(
    process.execPath,
    [...flags, fileURLToPath(new URL(script, import.meta.url)), ...modules],
    { stdio: "inherit" },
  );
}

const PEERS = {
  "nuqs + spleen": `
    export { useQueryStates, parseAsInteger, parseAsString } from "nuqs";
    export { NuqsAdapter } from "nuqs/adapters/react";
    export { parse } from "spleen";`,
};

const parts = {
  requests: benchWholeRequests,
  calls: async () =>
    run(
      [],
      "calls.js",
      await compileSample("ordery"),
      await compileSample("jsonapi"),
    ),
  scaling: async () =>
    run(
      ["--expose-gc", "--max-old-space-size=128"],
      "scaling.js",
      await compileSample("ordery"),
    ),
  async bundle() {
    const plain = await plainProject();
    const measure = (entries, dir) =>
      Object.entries(entries).map(([name, contents]) => [
        name,
        (bundle(contents, dir).bytes / 1000).toFixed(1),
      ]);
    const rows = [
      ...measure(ENTRIES, plain.dir),
      ...measure({
        "book with relations to two resources": ENTRIES.book,
        ...PEERS,
      }),
    ];
    plain.remove();
    printTable(
      "Bundles, minified and gzipped, React apart",
      ["Import", "kB"],
      rows,
    );
  },
  generation: () => benchGeneration({ folders }),
};

console.log(
  `Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`,
);
for (const name of values.only?.split(",") ?? Object.keys(parts)) {
  if (!Object.hasOwn(parts, name))
    throw new Error(
      `--only takes ${Object.keys(parts).join(", ")}, not ${name}.`,
    );
  await parts[name]();
}
