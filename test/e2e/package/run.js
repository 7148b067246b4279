// Installs the package as its users do, in a folder outside the checkout: from a tarball, and
// from a git URL, which gives the last commit. Needs the npm registry and git.
// Usage: npm run test:package [-- tarball | git | npm-init | ts-jest | libraries]

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Project, record, ROOT } from "../../support/project.js";
import { afterNpmInit, underTsJest } from "./first-run.js";
import { install, run } from "./installed.js";
import { withEachLibrary } from "./libraries.js";

const { devDependencies } = JSON.parse(
  readFileSync(join(ROOT, "package.json"), "utf8"),
);
const TOOLS = ["typescript", "@types/node", "@electric-sql/pglite"].map(
  (name) => `${name}@${devDependencies[name]}`,
);

const USES_API = `
import { FaultError, generate, inspect, type GenerateResult } from "ordery-gen";
const result: GenerateResult = await generate({ db: ["postgres"], check: true });
const { resources } = await inspect();
const fault = await generate({ inputs: ["nowhere"] }).catch((error: unknown) => error);
console.log(JSON.stringify([result.stale, resources[0]?.name, fault instanceof FaultError]));
`;

function pack(project) {
  const printed = run(ROOT, "npm", "pack", "--pack-destination", project.dir);
  const tarball = project.path(printed.split("\n").at(-1));
  const stray = run(ROOT, "tar", "-tzf", tarball)
    .split("\n")
    .filter((path) =>
      /^package\/(test|examples|generated|schemas)\//.test(path),
    );
  assert.deepEqual(stray, []);
  run(ROOT, "npx", "--no", "--", "publint", "run", tarball, "--strict");
  run(ROOT, "npx", "--no", "--", "attw", tarball, "--profile", "esm-only");
  console.log("ok   publint and attw accept the tarball");
  return tarball;
}

function tryInstalled(project, source) {
  const here = (...command) => run(project.dir, ...command);
  function compileAndRun(name) {
    const flags = [
      "--strict",
      "--skipLibCheck",
      "--module",
      "nodenext",
      "--target",
      "es2022",
    ];
    here(
      "npx",
      "--no",
      "--",
      "tsc",
      ...flags,
      "--types",
      "node",
      "--outDir",
      "built",
      `${name}.ts`,
    );
    return JSON.parse(here("node", `built/${name}.js`));
  }
  const properties = { title: { type: "string" }, price: { type: "number" } };
  project.write({
    "schemas/book.schema.json": record(properties, {
      required: ["id", "title", "price"],
    }),
    "app.ts": readFileSync(new URL("app.ts", import.meta.url)),
    "api.ts": USES_API,
  });
  const rows = [
    { id: 3, title: "Ubik", price: 12 },
    { id: 1, title: "Dune", price: 9.5 },
  ];

  install(project, source, ...TOOLS);
  assert.match(
    here("npx", "--no", "--", "ordery-gen", "./schemas"),
    /^1 resource in generated/,
  );
  here("npx", "--no", "--", "ordery-gen", "./schemas", "--check");
  assert.deepEqual(compileAndRun("app"), rows);
  // Leaving out five back ends would change the folder.
  assert.deepEqual(compileAndRun("api"), [true, "Book", true]);

  here("npm", "uninstall", "--no-audit", "--no-fund", "ordery-gen");
  project.remove("built");
  assert(!project.has("node_modules/ordery-gen"));
  assert.deepEqual(compileAndRun("app"), rows);
}

const shelf = new Project();
let packed;
const tarball = () => (packed ??= pack(shelf));

/** By name: what is shown, and how. */
const TRIALS = {
  tarball: [
    "generates and gives rows, also once uninstalled",
    (project) => tryInstalled(project, tarball()),
  ],
  git: [
    "the same",
    (project) => tryInstalled(project, `git+${pathToFileURL(ROOT)}`),
  ],
  "npm-init": [
    "init and one run compile and give rows",
    (project) => afterNpmInit(project, tarball()),
  ],
  "ts-jest": [
    "the same in CommonJS",
    (project) => underTsJest(project, tarball()),
  ],
  libraries: [
    "each schema library's module generates",
    (project) => withEachLibrary(project, tarball()),
  ],
};

try {
  for (const name of process.argv.length > 2
    ? process.argv.slice(2)
    : Object.keys(TRIALS)) {
    const [shown, trial] = TRIALS[name];
    const project = new Project();
    try {
      trial(project);
      console.log(`ok   ${name}: ${shown}`);
    } finally {
      project.remove();
    }
  }
} finally {
  shelf.remove();
}
