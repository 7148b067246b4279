import { cpSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { generate } from "../../../../generator/index.js";

export const ROOT = fileURLToPath(new URL("../../../..", import.meta.url));

/** A user's project: the named folders' files beside freshly generated code. */
export async function createProject(folders) {
  // Inside the checkout, so that its packages resolve.
  mkdirSync(join(ROOT, ".scratch"), { recursive: true });
  const dir = mkdtempSync(join(ROOT, ".scratch/hooks-"));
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
