// Parsing the templates takes over a second and always gives the same, so the build does it once.

import { readFileSync, writeFileSync } from "node:fs";
import { deserialize, serialize } from "node:v8";
import { hashData } from "../../hash.js";
import { templates as sources } from "../../installation.js";
import { parseTemplates } from "./parse.js";
import { templatePaths, type Template, type Templates } from "./template.js";

/** Beside this module in dist/. */
const FILE = new URL("templates.v8", import.meta.url);

interface Prebuilt {
  /** A hash of the sources, which a user may have patched since. */
  readonly madeFrom: string;
  readonly templates: ReadonlyMap<string, Template>;
}

export function loadTemplates(): Templates {
  const prebuilt = readPrebuilt();
  const parse = () => parseTemplates(sources());
  if (prebuilt?.madeFrom !== hashData(sources())) return parse();
  return (path) => prebuilt.templates.get(path) ?? parse()(path);
}

/** The last step of `npm run build`. Gives the file. */
export function prebuildTemplates(): URL {
  const parsed = parseTemplates(sources());
  const prebuilt: Prebuilt = {
    madeFrom: hashData(sources()),
    templates: new Map(
      templatePaths(sources()).map((path) => [path, parsed(path)]),
    ),
  };
  writeFileSync(FILE, serialize(prebuilt));
  return FILE;
}

/** A checkout that runs from its sources has no such file, and an older Node may not read it. */
function readPrebuilt(): Prebuilt | undefined {
  try {
    return deserialize(readFileSync(FILE)) as Prebuilt;
  } catch {
    return undefined;
  }
}
