// Runs the command on each folder of a corpus of real schemas, with no options. The output
// must compile, be formatted, load, and have each field that the corpus's expect.json lists.
// Usage: npm run test:corpus -- <corpus folder> [names of its folders...]

import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { load } from "../../../generator/load/index.ts";
import { buildModel } from "../../../generator/model/index.ts";
import { resolveOptions } from "../../../generator/options/index.ts";
import { compile } from "../../support/compile.js";
import { unformatted } from "../../support/formatting.js";
import { Project, ROOT } from "../../support/project.js";

const [argument, ...chosen] = process.argv.slice(2);
const corpus = resolve(process.env.INIT_CWD ?? ".", argument ?? "");
if (!argument || !existsSync(join(corpus, "expect.json"))) {
  console.error(
    "Name a folder that holds expect.json: npm run test:corpus -- <folder>",
  );
  process.exit(2);
}
const expectations = JSON.parse(
  readFileSync(join(corpus, "expect.json"), "utf8"),
);
const folders = readdirSync(corpus, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map((entry) => entry.name);
const sources = new Set(
  chosen.length > 0
    ? chosen
    : [...folders, ...expectations.map((one) => one.source)],
);

for (const source of sources) {
  const project = new Project();
  try {
    const expected = expectations.filter((one) => one.source === source);
    const { summary, problems } = await tryFolder(
      project,
      join(corpus, source),
      expected,
    );
    const count = expected.flatMap((one) => one.fields).length;
    console.log(
      `${problems.length > 0 ? "FAIL" : "ok  "} ${source}, ${count} fields expected. ${summary}`,
    );
    for (const problem of problems) console.log(problem.slice(0, 4000));
    if (problems.length > 0) process.exitCode = 1;
  } finally {
    project.remove();
  }
}

async function tryFolder(project, folder, expected) {
  const command = [
    "--import",
    import.meta.resolve("tsx"),
    join(ROOT, "generator/bin.ts"),
    folder,
  ];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, {
    cwd: project.dir,
    encoding: "utf8",
  });
  if (status !== 0)
    return { summary: `Exit code ${status}.`, problems: [stderr] };

  const settings = resolveOptions({ cwd: project.dir, inputs: [folder] });
  const { resources } = buildModel(load(settings), settings);
  const exported = await importAll(project);
  const problems = [
    compile(project),
    ...(await unformatted(project)).map((path) => `${path} is not formatted.`),
    ...expected.flatMap(({ file, schema, fields }) => {
      const resource = resources.find(
        (one) => one.file === join(folder, file) && one.definition === schema,
      );
      if (!resource)
        return `${file} has no resource for ${schema ?? "its root"}.`;
      return fields.map((field) => checkField(resource, exported, field));
    }),
  ];
  return { summary: stdout.trim(), problems: problems.filter(Boolean) };
}

/** Loads every module, so that the runtime has accepted each resource and its storage. */
async function importAll(project) {
  const storage = readdirSync(project.path("generated")).filter((name) =>
    name.endsWith(".db.ts"),
  );
  const lines = [
    'export * from "./index.ts";',
    ...storage.map((name) => `import "./${name}";`),
  ];
  const outfile = project.path("node_modules/all.mjs");
  buildSync({
    stdin: {
      contents: lines.join("\n"),
      resolveDir: project.path("generated"),
    },
    bundle: true,
    format: "esm",
    ignoreAnnotations: true,
    outfile,
  });
  return import(pathToFileURL(outfile));
}

function checkField(
  { name, constant, notes },
  exported,
  { pointer, type, nullable },
) {
  const field = exported[constant].fields[pointer];
  if (!field) return `${name} lacks ${pointer}.`;
  if (!Object.values(exported[`${name}FilterField`]).includes(pointer)) {
    return `${name}FilterField lacks ${pointer}.`;
  }
  // The corpus lists a UUID as a string, and calls a field nullable only if the leaf itself is.
  if ((field.type === "uuid" ? "string" : field.type) !== type) {
    return `${name} ${pointer} is ${field.type}, not ${type}.`;
  }
  if (
    notes.get(pointer).admitsNull !== nullable ||
    (nullable && !field.nullable)
  ) {
    return `${name} ${pointer} should ${nullable ? "" : "not "}admit null.`;
  }
  return undefined;
}
