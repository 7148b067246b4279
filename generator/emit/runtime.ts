// Copies as much of templates/ as the output needs.

import { posix } from "node:path";
import { templates } from "../installation.js";
import type { ImportExtension } from "../options/index.js";
import type { CopyDraft } from "./draft.js";
import { HEADER } from "./header.js";
import { withExtension } from "./module.js";

const RELATIVE_IMPORT =
  /(?<=\b(?:from |import |import\()")(\.\.?\/[^"]+)\.js(?=")/g;

/** The entry points and all that they import, by output path. Entries have no extension. */
export function copyRuntime(
  entries: Iterable<string>,
  extension: ImportExtension,
): Map<string, CopyDraft> {
  const sourceOf = (module: string) =>
    templates().get(`${module.slice("runtime/".length)}.ts`);
  const drafts = new Map<string, CopyDraft>();
  const needed = new Set(entries);
  for (const module of needed) {
    const source = sourceOf(module);
    if (source === undefined) {
      throw new Error(
        `ordery-gen is incomplete: it lacks the template of ${module}.ts.`,
      );
    }
    const text = source.replace(RELATIVE_IMPORT, (written, path: string) => {
      const imported = posix.join(posix.dirname(module), path);
      // What is not in the runtime is an example in a comment.
      if (!imported.startsWith("runtime/") || !sourceOf(imported))
        return written;
      needed.add(imported);
      return withExtension(path, extension);
    });
    drafts.set(`${module}.ts`, {
      kind: "copy",
      text: `${HEADER}\n\n${text}`,
      // An import that has lost its extension may now fit on one line.
      formatted: text.length === source.length,
    });
  }
  return drafts;
}
