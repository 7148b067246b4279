// A run for some of the resources leaves the others' files alone, and the runtime must still
// have what those import. Their schemas may have changed since, so only their text can tell.

import { partOf } from "./layout.js";
import { isRuntimePath, type Reference, type Templates } from "./template.js";

const IMPORT =
  /^import (?:type )?\{([^}]*)\} from ["']\.\/(runtime\/[^"'.]+)[^"']*["']/gm;

/** What the generated modules among `files` import from the joined runtime. */
export function importsIn(files: ReadonlyMap<string, string>): Reference[] {
  const found = new Map<string, Reference>();
  for (const [path, text] of files) {
    if (isRuntimePath(path)) continue;
    for (const [, list = "", from = ""] of text.matchAll(IMPORT)) {
      for (const [, name = ""] of list.matchAll(/(?:type )?(\w+)[^,]*/g))
        found.set(`${from}#${name}`, { from, name, typeOnly: false });
    }
  }
  return [...found.values()];
}

/** The template's export that a joined file passed on, if just one can be meant. */
export function toTemplateExport(
  written: Reference,
  paths: readonly string[],
  templates: Templates,
): Reference | undefined {
  const { from, name } = written;
  if (paths.includes(from) && templates(from).exports.has(name)) return written;
  const [only, another] = paths.filter(
    (path) =>
      partOf(path) === partOf(from) &&
      templates(path).exports.get(name)?.from === path,
  );
  return only && !another ? { ...written, from: only } : undefined;
}
