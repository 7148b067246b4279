import { readdirSync } from "node:fs";
import { basename, dirname } from "node:path";
import { displayPath, type Fault } from "../fault.js";
import type { Settings } from "../options/index.js";
import { Documents } from "./documents.js";
import { filesOf, findInputs, stat } from "./find-inputs.js";
import { readModules } from "./modules/index.js";
import { didYouMean } from "./wording.js";

export { findInputs, type Documents };

/** Reads the inputs. Faults are kept, not thrown, so that `buildModel` lists them all at once. */
export function load(settings: Settings): Documents {
  const documents = new Documents(
    findInputs(settings),
    readModules(settings.modules, settings.cwd),
  );
  // The config's names are the whole project's, and a subtype may lie in any of its files.
  if (settings.partial && (settings.resources() || documents.hasSubtypes)) {
    const inputs = settings.projectInputs;
    documents.addNeighbours(findInputs({ ...settings, inputs }));
  }
  for (const input of settings.inputs) {
    if (!stat(input) && filesOf(input, settings).length === 0) {
      documents.faults.push(missingInput(input, settings));
    }
  }
  return documents;
}

function missingInput(input: string, { cwd }: Settings): Fault {
  const folder = dirname(input);
  const siblings = stat(folder)?.isDirectory() ? readdirSync(folder) : [];
  const problem = /[*?{[]/.test(displayPath(input, cwd))
    ? "matches no JSON or YAML file"
    : "does not exist";
  return {
    location: undefined,
    cause: `The input ${displayPath(input, cwd)} ${problem}.`,
    mend: didYouMean(
      basename(input),
      siblings,
      "Name the folder, file or glob that holds the schemas: ordery-gen ./schemas",
    ),
  };
}
