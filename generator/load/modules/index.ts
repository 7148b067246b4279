// Reads the schemas that `--module` files export. Each module becomes one document of `$defs`.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { sep } from "node:path";
import { fileURLToPath } from "node:url";
import { displayPath, type Fault } from "../../fault.js";
import { stat } from "../find-inputs.js";
import type { Node } from "../node.js";
import { SourceText } from "../source.js";
import { offsetOfExport, toDocument } from "./document.js";
import { IMPORTS_FD, RESULT_FD, type ModuleResult } from "./protocol.js";

const TIMEOUT_SECONDS = 120;

export interface Modules {
  readonly roots: readonly Node[];
  readonly faults: readonly Fault[];
  /** The modules, and the project's files that they import. */
  readonly files: readonly string[];
}

export function readModules(files: readonly string[], cwd: string): Modules {
  const missing = files.filter((file) => !stat(file)?.isFile());
  if (files.length === 0 || missing.length > 0) {
    const faults = missing.map((file) => ({
      location: undefined,
      cause: `The module ${displayPath(file, cwd)} ${stat(file) ? "is no file" : "does not exist"}.`,
      mend: "Name a .ts or .js file that exports schemas: --module src/schemas.ts",
    }));
    return { roots: [], faults, files };
  }

  const { output, error, status, signal } = runChild(files, cwd);
  const imported = (output[IMPORTS_FD] ?? "")
    .split("\n")
    .filter(Boolean)
    .map((url) => fileURLToPath(url))
    .filter((file) => !file.split(sep).includes("node_modules"));
  const results = (output[RESULT_FD] ?? "").split("\n").filter(Boolean);
  const modules = {
    roots: [] as Node[],
    faults: [] as Fault[],
    files: [...files, ...imported],
  };
  if (results.length === 0) {
    const said = output[2]?.trim().split("\n")[0];
    const ending = error
      ? `did not finish within ${TIMEOUT_SECONDS} seconds`
      : `ended the process (${signal ?? `exit code ${status}`}${said ? `: ${said}` : ""})`;
    modules.faults.push({
      location: undefined,
      cause: `Loading ${files.map((file) => displayPath(file, cwd)).join(", ")} ${ending}.`,
      mend: "Keep the schemas in a module that only declares them, and starts nothing.",
    });
  }
  for (const line of results) {
    const { file, schemas, failures } = JSON.parse(line) as ModuleResult;
    const source = new SourceText(file, readFileSync(file, "utf8"));
    modules.roots.push(toDocument(source, schemas));
    for (const { exportName, cause, mend } of failures) {
      const location = source.locate(offsetOfExport(source, exportName));
      modules.faults.push({ location, cause, mend });
    }
  }
  return modules;
}

/**
 * A process of their own gives each run of a watch fresh modules, and ends whatever they start,
 * such as a pool of connections. jiti finds the child's code both in dist/ and in the sources.
 */
function runChild(files: readonly string[], cwd: string) {
  const jiti = createRequire(import.meta.url).resolve("jiti");
  const script = `
    const [jiti, parent, ...files] = process.argv.splice(1);
    require(jiti).createJiti(parent, { fsCache: false }).import("./child/index.js")
      .then((child) => child.report(files));`;
  const result = spawnSync(
    process.execPath,
    [
      "--input-type=commonjs",
      "--eval",
      script,
      jiti,
      import.meta.url,
      ...files,
    ],
    {
      cwd,
      encoding: "utf8",
      stdio: ["ignore", "ignore", "pipe", "pipe", "pipe"],
      maxBuffer: Infinity,
      timeout: TIMEOUT_SECONDS * 1000,
      killSignal: "SIGKILL",
    },
  );
  if (result.error && !result.signal) throw result.error;
  return result;
}
