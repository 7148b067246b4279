// The runtime of one output folder: as much of templates/ as it needs, in a few files.

import { templates as sources } from "../../installation.js";
import type { Settings } from "../../options/index.js";
import { DATABASES, ORMS } from "../../options/choices.js";
import { joinRuntime, type Runtime } from "./join.js";
import { importsIn, toTemplateExport } from "./kept.js";
import type { EntryKind } from "./layout.js";
import { loadTemplates } from "./prebuilt.js";
import { publicPaths } from "./public-paths.js";
import { templatePaths, type Reference, type Templates } from "./template.js";

const BACK_ENDS = new Set([
  ...DATABASES.map((name) => `runtime/db/${name}`),
  ...ORMS.map((name) => `runtime/orm/${name}`),
]);

let parsed: Templates | undefined;

/**
 * `imports` are what the generated modules take from templates. `kept` has the text of each
 * output file that is to stay as it is, and `servesKept` says whether all their imports still hold.
 */
export function emitRuntime(
  imports: readonly Reference[],
  settings: Settings,
  kept: ReadonlyMap<string, string>,
): Runtime & { servesKept: boolean } {
  const templates = (parsed ??= loadTemplates());
  const paths = templatePaths(sources());
  const earlier = importsIn(kept).map((written) => ({
    written,
    origin: toTemplateExport(written, paths, templates),
  }));
  const all = [...imports, ...earlier.flatMap(({ origin }) => origin ?? [])];

  const entries = new Map<string, EntryKind>();
  for (const { from } of all)
    if (BACK_ENDS.has(from)) entries.set(from, "back end");
  for (const path of publicPaths(paths, settings, kept))
    entries.set(path, "public");
  const demand = { imports: all, entries };
  const runtime = joinRuntime(templates, demand, settings.importExtension);

  const servesKept = earlier.every(({ written, origin }) => {
    const found = origin && runtime.locate(origin);
    return found?.from === written.from && found.name === written.name;
  });
  return { ...runtime, servesKept };
}
