import { cpSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { generate } from "../../../../generator/index.js";
import { ROOT } from "../../../support/project.js";

const SCRATCH = fileURLToPath(new URL("../.scratch", import.meta.url));

/** A user's project: the named folders' files beside freshly generated code. */
export async function createProject(folders) {
  // Here, so that the browser suite's packages and the root's both resolve.
  mkdirSync(SCRATCH, { recursive: true });
  const dir = mkdtempSync(join(SCRATCH, "hooks-"));
  for (const [from, to] of Object.entries(folders))
    cpSync(new URL(from, import.meta.url), join(dir, to), { recursive: true });
  await generate({
    inputs: [join(ROOT, "schemas")],
    out: join(dir, "generated"),
    db: [],
    react: true,
    importExtension: "none",
  });
  return { dir, remove: () => rmSync(dir, { recursive: true, force: true }) };
}
