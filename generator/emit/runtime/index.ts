// The runtime of one output folder: as much of templates/ as it needs, in a few files.

import { templates as sources } from "../../installation.js";
import type { Settings } from "../../options/index.js";
import { joinRuntime, type Runtime } from "./join.js";
import type { EntryKind } from "./layout.js";
import { parseTemplates } from "./parse.js";
import { publicPaths } from "./public-paths.js";
import { DATABASES, ORMS } from "../../options/rules.js";
import type { Reference, Templates } from "./template.js";

const BACK_ENDS = new Set([
  ...DATABASES.map((name) => `runtime/db/${name}`),
  ...ORMS.map((name) => `runtime/orm/${name}`),
]);

let templates: Templates | undefined;

/** `imports` are what the generated modules take from templates. */
export function emitRuntime(
  imports: readonly Reference[],
  settings: Settings,
): Runtime {
  templates ??= parseTemplates(sources());
  const entries = new Map<string, EntryKind>();
  for (const { from } of imports)
    if (BACK_ENDS.has(from)) entries.set(from, "back end");
  for (const path of publicPaths(settings)) entries.set(path, "public");
  return joinRuntime(templates, { imports, entries }, settings.importExtension);
}
